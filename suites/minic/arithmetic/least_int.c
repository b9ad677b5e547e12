/*---
about = "the least int can be computed and compared"
expect = "run"
stdout = "abc"
---*/
int main() {
  int least;
  least = -2147483647 - 1;
  if (least < 0) putchar('a');
  if (least + 1 == -2147483647) putchar('b');
  if (least / 1000 == -2147483) putchar('c');
  return 0;
}
