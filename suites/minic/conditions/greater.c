/*---
about = "> as a value, on every order of its operands"
expect = "run"
stdout = "0010"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int a, int b) {
  return digit(a > b);
}

int main() {
  test(1, 2);
  test(2, 2);
  test(3, 2);
  test(-1, 1);
  return 0;
}
