/*---
about = "a division leaves every parameter as it was, the one in %rdx too"
expect = "run"
stdout = "abc"
---*/
int test(int a, int b, int c, int d) {
  int first, second;
  first = a / b;
  second = d / c;
  putchar(first);
  putchar(second);
  putchar(c);
  return b;
}

int main() {
  test(194, 2, 99, 9702);
  return 0;
}
