/*---
about = "a literal that starts with 0 is octal"
expect = "run"
stdout = "8\n511\n7\n0\n"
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
  show(010);
  show(0777);
  show(007);
  show(00);
  return 0;
}
