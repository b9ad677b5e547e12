/*---
about = "hexadecimal digits stop at f"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "0x4g", with = "0x4f" }
---*/
int main() {
  putchar(0x4g);
  return 0;
}
