/*---
about = "a quotient is rounded toward zero, whatever the signs"
expect = "run"
stdout = "abc"
---*/
int main() {
  int a, b;
  a = -7;
  b = 2;
  if (a / b == -3) putchar('a');
  b = -2;
  if (a / b == 3) putchar('b');
  a = 7;
  if (a / b == -3) putchar('c');
  return 0;
}
