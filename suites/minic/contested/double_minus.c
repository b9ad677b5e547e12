/*---
about = "two minus signs in a row negate twice"
expect = "run"
stdout = "45"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 4;
  digit(--n);
  digit(n--1);
  return 0;
}
