/*---
about = "a quotient of constants is rounded toward zero"
expect = "run"
stdout = "abcd"
---*/
int main() {
  if (7 / 2 == 3) putchar('a');
  if (-7 / 2 == -3) putchar('b');
  if (7 / -2 == -3) putchar('c');
  if (-7 / -2 == 3) putchar('d');
  return 0;
}
