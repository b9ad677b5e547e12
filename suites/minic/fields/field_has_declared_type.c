/*---
about = "a field has the type that its own structure gives it"
expect = "type-error"
violates = "STMT_RETURN.compatible"
fix = { replace = "struct Indirect *", with = "struct Direct *" }
---*/
struct Direct { int item; };
struct Indirect { struct Direct *item; };

int test(struct Indirect *p) {
  return p->item;
}

int main() {
  return 0;
}
