/*---
about = "parentheses override every priority"
expect = "run"
stdout = [9, 7, 0, 0, 7]
---*/
int main() {
  putchar((1 + 2) * 3);
  putchar(9 - (4 - 2));
  putchar((1 || 1) && 0);
  putchar(!(1 + 3));
  putchar(((7)));
  return 0;
}
