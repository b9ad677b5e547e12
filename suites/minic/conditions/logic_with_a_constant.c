/*---
about = "&& and || give 0 or 1 when one operand is a constant"
expect = "run"
stdout = "1111\n0000\n"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  digit(1 && n);
  digit(n && 1);
  digit(0 || n);
  digit(n || 0);
  return putchar(10);
}

int main() {
  test(5);
  test(0);
  return 0;
}
