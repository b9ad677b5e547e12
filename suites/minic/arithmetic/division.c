/*---
about = "/ takes its operands in order and drops the remainder"
expect = "run"
stdout = "301"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int divide(int a, int b) {
  return a / b;
}

int main() {
  digit(divide(17, 5));
  digit(divide(5, 17));
  digit(divide(8, 8));
  return 0;
}
