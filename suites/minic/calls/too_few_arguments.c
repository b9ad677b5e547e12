/*---
about = "a call needs an argument for every parameter"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "(1)", with = "(1, 2)" }
---*/
int add(int a, int b) {
  return a + b;
}

int main() {
  add(1);
  return 0;
}
