/*---
about = "a call has no more arguments than there are parameters"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "1, 2, 3", with = "1, 2" }
---*/
int add(int a, int b) {
  return a + b;
}

int main() {
  add(1, 2, 3);
  return 0;
}
