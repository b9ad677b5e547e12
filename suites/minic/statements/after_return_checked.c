/*---
about = "a statement after a return is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "10" }
---*/
int main() {
  return 0;
  putchar(missing);
}
