/*---
about = "!! gives 0 or 1, not the operand"
expect = "run"
stdout = "011"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  return digit(!!n);
}

int main() {
  test(0);
  test(7);
  test(-3);
  return 0;
}
