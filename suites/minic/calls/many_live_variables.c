/*---
about = "more variables than there are registers live across calls"
expect = "run"
stdout = "32\n16\n"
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

int main() {
  int a, b, c, d, e, f, g, h, i, j, k, l, m, n;
  a = id(1);
  b = id(2);
  c = id(3);
  d = id(4);
  e = id(5);
  f = id(6);
  g = id(7);
  h = id(8);
  i = id(9);
  j = id(10);
  k = id(11);
  l = id(12);
  m = id(13);
  n = id(14);
  show(a * n - b * m + c * l - d * k + e * j - f * i + g * h);
  show(n / b + m / c + l / d + (k < j) + (i > h) + (g == f) + !e + a);
  return 0;
}
