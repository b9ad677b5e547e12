/*---
about = "a call with many arguments can be an argument of another"
expect = "run"
stdout = "995\n"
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

int id(int n) {
  return n;
}

int weigh(int a, int b, int c, int d, int e, int f, int g, int h) {
  return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h;
}

int main() {
  show(weigh(1, id(2), 3, 4, 5, id(6), weigh(8, 7, 6, 5, 4, 3, 2, 1), 8));
  return 0;
}
