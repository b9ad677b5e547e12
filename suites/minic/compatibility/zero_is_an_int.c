/*---
about = "0 is an int wherever one is needed"
expect = "run"
stdout = "0001110"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 0;
  digit(n + 0);
  digit(0 * 5);
  digit(-0);
  digit(0 == n);
  digit(0 < 1);
  digit(0 == 0);
  digit(0);
  return 0;
}
