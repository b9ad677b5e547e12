/*---
about = "== and != as values"
expect = "run"
stdout = "01100101"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int a, int b) {
  digit(a == b);
  return digit(a != b);
}

int main() {
  test(1, 2);
  test(2, 2);
  test(-2, 2);
  test(256, 0);
  return 0;
}
