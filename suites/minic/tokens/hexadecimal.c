/*---
about = "a literal that starts with 0x is hexadecimal, with digits in either case"
expect = "run"
stdout = "16\n255\n2748\n7\n2147483647\n"
---*/
int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  if (n < 0) {
    putchar('-');
    n = -n;
  }
  show_digits(n);
  return putchar(10);
}

int main() {
  show(0x10);
  show(0xff);
  show(0xAbC);
  show(0x007);
  show(0x7FFFFFFF);
  return 0;
}
