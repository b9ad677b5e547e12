/*---
about = "structure names that differ in case are different"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = "struct Item *", with = "struct item *" }
---*/
struct item { int a; };
struct Item { int a; };

int main() {
  struct item *p;
  struct Item *q;
  p = q;
  return 0;
}
