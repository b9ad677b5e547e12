/*---
about = "+ and - bind tighter than the orderings"
expect = "run"
stdout = "1110"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(3 < 2 + 2);
  digit(5 - 1 > 3);
  digit(1 >= 3 - 2);
  digit(2 + 2 <= 3);
  return 0;
}
