/*---
about = "every int but 0 is true"
expect = "run"
stdout = "yyyyn"
---*/
int test(int n) {
  if (n) return putchar('y');
  return putchar('n');
}

int main() {
  test(2);
  test(-1);
  test(256);
  test(65536);
  test(0);
  return 0;
}
