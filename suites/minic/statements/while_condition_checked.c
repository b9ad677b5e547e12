/*---
about = "the condition of a loop is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "0" }
---*/
int main() {
  while (missing) putchar('a');
  return 0;
}
