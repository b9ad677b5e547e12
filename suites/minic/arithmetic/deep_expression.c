/*---
about = "many partial results wait at once"
expect = "run"
stdout = "-24\n"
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
  return n * 1 - (n * 2 - (n * 3 - (n * 4 - (n * 5 - (n * 6 - (n * 7 - (n * 8 -
  (n * 9 - (n * 10 - (n * 11 - (n * 12 - (n * 13 - (n * 14 - (n * 15 - n * 16))))))))))))));
}

int main() {
  show(test(3));
  return 0;
}
