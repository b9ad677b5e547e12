/*---
about = "== and != used as values give 1 or 0"
expect = "run"
stdout = [0, 1, 1, 0, 0, 1, 0, 1]
---*/
int test(int a, int b) {
  putchar(a == b);
  return putchar(a != b);
}

int main() {
  test(1, 2);
  test(2, 2);
  test(-2, 2);
  test(256, 0);
  return 0;
}
