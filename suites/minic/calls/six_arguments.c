/*---
about = "six arguments arrive in order"
expect = "run"
stdout = "123456"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int a, int b, int c, int d, int e, int f) {
  digit(a);
  digit(b);
  digit(c);
  digit(d);
  digit(e);
  return digit(f);
}

int main() {
  test(1, 2, 3, 4, 5, 6);
  return 0;
}
