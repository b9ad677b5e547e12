/*---
about = "an else directly follows the body of its if"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "putchar('a'); putchar('b');", with = "{ putchar('a'); putchar('b'); }" }
---*/
int main() {
  if (1) putchar('a'); putchar('b');
  else putchar('c');
  return 0;
}
