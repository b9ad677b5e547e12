/*---
about = "a character literal is its ASCII code"
expect = "run"
stdout = "Az0 ~"
---*/
int main() {
  putchar('A');
  putchar('z');
  putchar('0');
  putchar(' ');
  putchar('~');
  return 0;
}
