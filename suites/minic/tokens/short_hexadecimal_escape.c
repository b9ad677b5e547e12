/*---
about = "a hexadecimal escape has two digits"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "'\\x9'", with = "'\\x09'" }
---*/
int main() {
  putchar('\x9');
  return 0;
}
