/*---
about = "a recursive call in tail position can rotate the arguments after the sixth"
expect = "run"
stdout = "534\n"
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

int rotate(int turns, int a, int b, int c, int d, int e, int f, int g) {
  if (turns == 0) return a * 100 + f * 10 + g;
  return rotate(turns - 1, g, a, b, c, d, e, f);
}

int main() {
  show(rotate(3, 1, 2, 3, 4, 5, 6, 7));
  return 0;
}
