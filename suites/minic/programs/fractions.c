/*---
about = "a program can add up fractions in lowest terms"
expect = "run"
stdout = "86021\n27720\n"
---*/
int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  show_digits(n);
  return putchar(10);
}

int rem(int a, int b) {
  return a - a / b * b;
}

struct Fraction { int top, bottom; };

int gcd(int a, int b) {
  if (b == 0) return a;
  return gcd(b, rem(a, b));
}

struct Fraction *fraction(int top, int bottom) {
  struct Fraction *f;
  int common;
  common = gcd(top, bottom);
  f = malloc(sizeof(struct Fraction));
  f->top = top / common;
  f->bottom = bottom / common;
  return f;
}

struct Fraction *add(struct Fraction *a, struct Fraction *b) {
  return fraction(a->top * b->bottom + b->top * a->bottom, a->bottom * b->bottom);
}

int main() {
  struct Fraction *sum;
  int n;
  sum = fraction(0, 1);
  n = 0;
  while ((n = n + 1) <= 12) sum = add(sum, fraction(1, n));
  show(sum->top);
  show(sum->bottom);
  return 0;
}
