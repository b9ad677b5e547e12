/*---
about = "arithmetic is right for results up to the greatest int"
expect = "run"
stdout = "abcd"
---*/
int main() {
  int big;
  big = 46340;
  if (big * 46340 == 2147395600) putchar('a');
  if (2147483647 - big == 2147437307) putchar('b');
  if (big - 2147483647 == -2147437307) putchar('c');
  if (2147483647 / big == 46341) putchar('d');
  return 0;
}
