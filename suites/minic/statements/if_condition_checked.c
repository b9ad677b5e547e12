/*---
about = "the condition of an if is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "1" }
---*/
int main() {
  if (missing) putchar('a');
  return 0;
}
