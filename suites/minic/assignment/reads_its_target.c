/*---
about = "the value is computed before the target changes"
expect = "run"
stdout = "73"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 2;
  n = 9 - n;
  digit(n);
  n = (n + 2) / (n - 4);
  digit(n);
  return 0;
}
