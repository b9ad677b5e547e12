/*---
about = "&& and || give 0 or 1 when both operands are constants"
expect = "run"
stdout = "100110"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(2 && 4);
  digit(2 && 0);
  digit(0 && 2);
  digit(2 || 4);
  digit(0 || 4);
  digit(0 || 0);
  return 0;
}
