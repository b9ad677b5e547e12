/*---
about = "an argument is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "10" }
---*/
int main() {
  putchar(missing);
  return 0;
}
