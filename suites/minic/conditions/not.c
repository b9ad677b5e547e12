/*---
about = "! gives 1 for 0, and 0 for anything else"
expect = "run"
stdout = "1000010"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  return digit(!n);
}

int main() {
  test(0);
  test(1);
  test(2);
  test(-1);
  test(256);
  digit(!0);
  digit(!7);
  return 0;
}
