/*---
about = "a recursive call is checked against the function's own prototype"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "n - 1, n", with = "n - 1" }
---*/
int count(int n) {
  if (n) return count(n - 1, n);
  return 0;
}

int main() {
  return 0;
}
