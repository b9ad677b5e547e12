/*---
about = "&& gives 0 or 1, and does not combine bits"
expect = "run"
stdout = [0, 0, 0, 1, 1]
---*/
int test(int a, int b) {
  return putchar(a && b);
}

int main() {
  test(0, 0);
  test(0, 3);
  test(3, 0);
  test(2, 4);
  test(-1, 256);
  return 0;
}
