/*---
about = "each comparison with 0 picks the right branch"
expect = "run"
stdout = "lGn\nLGe\nLgn\n"
---*/
int test(int n) {
  if (n < 0) putchar('l');
  if (0 <= n) putchar('L');
  if (n > 0) putchar('g');
  if (0 >= n) putchar('G');
  if (0 == n) putchar('e');
  if (n != 0) putchar('n');
  return putchar(10);
}

int main() {
  test(-1);
  test(0);
  test(1);
  return 0;
}
