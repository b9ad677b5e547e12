/*---
about = "comparisons whose operands are both constants"
expect = "run"
stdout = "1010101010"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(1 < 2);
  digit(2 < 2);
  digit(2 <= 2);
  digit(3 <= 2);
  digit(3 > 2);
  digit(2 > 2);
  digit(2 >= 2);
  digit(-1 >= 2);
  digit(2 == 2);
  digit(2 != 2);
  return 0;
}
