/*---
about = "a pointer cannot be assigned to an int"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "n = p", with = "n = 0" }
---*/
struct S { int a; };

int main() {
  struct S *p;
  int n;
  p = 0;
  n = p;
  return 0;
}
