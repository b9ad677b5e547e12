/*---
about = "a callee that needs every register leaves its caller's variables alone"
expect = "run"
stdout = "552\n123"
---*/
int digit(int n) {
  return putchar('0' + n);
}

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

int busy(int n) {
  int a, b, c, d, e, f, g, h, i, j, k, l, m, o, p, q;
  a = n + 1;
  b = a + 1;
  c = b + 1;
  d = c + 1;
  e = d + 1;
  f = e + 1;
  g = f + 1;
  h = g + 1;
  i = h + 1;
  j = i + 1;
  k = j + 1;
  l = k + 1;
  m = l + 1;
  o = m + 1;
  p = o + 1;
  q = p + 1;
  return a * q + b * p + c * o + d * m + e * l + f * k + g * j + h * i;
}

int main() {
  int x, y, z;
  x = id(1);
  y = id(2);
  z = id(3);
  show(busy(x));
  digit(x);
  digit(y);
  digit(z);
  return 0;
}
