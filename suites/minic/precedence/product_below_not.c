/*---
about = "! binds tighter than * and the looser operators"
expect = "run"
stdout = "5300"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(!0 * 5);
  digit(!1 + 3);
  digit(!2 == 1);
  digit(!0 && 0);
  return 0;
}
