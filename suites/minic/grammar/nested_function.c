/*---
about = "functions do not nest"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "() { return 1; }", with = ";" }
---*/
int main() {
  int inner() { return 1; }
  return 0;
}
