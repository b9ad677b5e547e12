/*---
about = "the orderings bind tighter than == and !="
expect = "run"
stdout = "10001"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(0 == 1 < 0);
  digit(2 == 2 >= 1);
  digit(1 != 2 > 1);
  digit(3 == 3 <= 3);
  digit(1 < 2 == 1);
  return 0;
}
