/*---
about = "a minus sign binds tighter than + and the looser operators"
expect = "run"
stdout = "3316"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(-2 + 5);
  digit(-2 - -5);
  digit(-1 < 0);
  digit(-2 * -3);
  return 0;
}
