/*---
about = "the body of a loop is checked, though it can never run"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "10" }
---*/
int main() {
  while (0) putchar(missing);
  return 0;
}
