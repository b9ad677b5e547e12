/*---
about = "both quote marks can be escaped"
expect = "run"
stdout = "39\n34\n"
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
  show('\'');
  show('\"');
  return 0;
}
