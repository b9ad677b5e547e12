/*---
about = "&& and || give 0 or 1 when both operands are constants"
expect = "run"
stdout = [1, 0, 0, 1, 1, 0]
---*/
int main() {
  putchar(2 && 4);
  putchar(2 && 0);
  putchar(0 && 2);
  putchar(2 || 4);
  putchar(0 || 4);
  putchar(0 || 0);
  return 0;
}
