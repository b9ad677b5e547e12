/*---
about = "! turns each comparison into its opposite"
expect = "run"
stdout = "gGe\nlg\nlLe\n"
---*/
int test(int a, int b) {
  if (!(a < b)) putchar('l');
  if (!(a <= b)) putchar('L');
  if (!(a > b)) putchar('g');
  if (!(a >= b)) putchar('G');
  if (!(a == b)) putchar('e');
  return putchar(10);
}

int main() {
  test(1, 2);
  test(2, 2);
  test(3, 2);
  return 0;
}
