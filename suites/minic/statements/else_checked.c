/*---
about = "the second branch is checked, though it can never run"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "10" }
---*/
int main() {
  if (1) putchar('a');
  else putchar(missing);
  return 0;
}
