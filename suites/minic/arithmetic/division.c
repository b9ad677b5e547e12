/*---
about = "/ takes its operands in order and drops the remainder"
expect = "run"
stdout = "ab"
---*/
int main() {
  int a, b;
  a = 489;
  b = 5;
  putchar(a / b);
  a = 9898;
  b = 101;
  putchar(a / b);
  return 0;
}
