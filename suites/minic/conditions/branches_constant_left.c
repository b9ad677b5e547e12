/*---
about = "each comparison with a constant on its left picks the right branch"
expect = "run"
stdout = "gGn\nLGe\nlLn\n"
---*/
int test(int n) {
  if (5 < n) putchar('l');
  if (5 <= n) putchar('L');
  if (5 > n) putchar('g');
  if (5 >= n) putchar('G');
  if (5 == n) putchar('e');
  if (5 != n) putchar('n');
  return putchar(10);
}

int main() {
  test(-4);
  test(5);
  test(6);
  return 0;
}
