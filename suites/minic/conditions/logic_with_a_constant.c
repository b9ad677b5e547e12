/*---
about = "&& and || give 0 or 1 when one operand is a constant"
expect = "run"
stdout = [1, 1, 1, 1, 0, 0, 0, 0]
---*/
int main() {
  int n;
  n = 5;
  putchar(1 && n);
  putchar(n && 1);
  putchar(0 || n);
  putchar(n || 0);
  n = 0;
  putchar(1 && n);
  putchar(n && 1);
  putchar(0 || n);
  putchar(n || 0);
  return 0;
}
