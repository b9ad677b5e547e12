/*---
about = "|| gives 0 or 1, and does not combine bits"
expect = "run"
stdout = "01111"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int a, int b) {
  return digit(a || b);
}

int main() {
  test(0, 0);
  test(0, 3);
  test(3, 0);
  test(2, 4);
  test(-1, 1);
  return 0;
}
