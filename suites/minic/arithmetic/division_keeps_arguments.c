/*---
about = "a division leaves every parameter as it was"
expect = "run"
stdout = "438239"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int a, int b, int c, int d) {
  digit(a / b);
  digit(d / c);
  digit(a);
  digit(b);
  digit(c);
  return digit(d);
}

int main() {
  test(8, 2, 3, 9);
  return 0;
}
