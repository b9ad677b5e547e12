/*---
about = "the statements of an inner block are checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "10" }
---*/
int main() {
  {
    putchar('a');
    putchar(missing);
  }
  return 0;
}
