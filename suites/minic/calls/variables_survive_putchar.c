/*---
about = "variables keep their values across a call of putchar and of the allocator"
expect = "run"
stdout = "x91\n"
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

int test(int a, int b, int c, int d, int e, int f) {
  putchar('x');
  malloc(8);
  return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f;
}

int main() {
  show(test(1, 2, 3, 4, 5, 6));
  return 0;
}
