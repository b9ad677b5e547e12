/*---
about = "there is no conditional expression"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "1 ? 'a' : 'b'", with = "'a'" }
---*/
int main() {
  putchar(1 ? 'a' : 'b');
  return 0;
}
