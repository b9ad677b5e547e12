/*---
about = "dividing a negative number by a constant power of two still rounds toward zero"
expect = "run"
stdout = "abc"
---*/
int main() {
  int n;
  n = -9;
  if (n / 2 == -4) putchar('a');
  if (n / 4 == -2) putchar('b');
  if (n / 16 == 0) putchar('c');
  return 0;
}
