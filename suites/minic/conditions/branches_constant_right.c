/*---
about = "each comparison with a constant on its right picks the right branch"
expect = "run"
stdout = "lLn\nLGe\ngGn\n"
---*/
int test(int n) {
  if (n < 5) putchar('l');
  if (n <= 5) putchar('L');
  if (n > 5) putchar('g');
  if (n >= 5) putchar('G');
  if (n == 5) putchar('e');
  if (n != 5) putchar('n');
  return putchar(10);
}

int main() {
  test(-4);
  test(5);
  test(6);
  return 0;
}
