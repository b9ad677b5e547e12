/*---
about = "a minus sign negates variables and constants"
expect = "run"
stdout = "-5\n5\n3\n6\n3\n"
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

int test(int n) {
  show(-n);
  show(-(-n));
  show(-(n - 8));
  return show(1 - -n);
}

int main() {
  test(5);
  show(-(-3));
  return 0;
}
