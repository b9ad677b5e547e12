/*---
about = "each comparison of two variables picks the right branch"
expect = "run"
stdout = "lLn\nLGe\ngGn\n"
---*/
int test(int a, int b) {
  if (a < b) putchar('l');
  if (a <= b) putchar('L');
  if (a > b) putchar('g');
  if (a >= b) putchar('G');
  if (a == b) putchar('e');
  if (a != b) putchar('n');
  return putchar(10);
}

int main() {
  test(-1, 2);
  test(2, 2);
  test(3, 2);
  return 0;
}
