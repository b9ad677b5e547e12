/*---
about = "= takes all of an || on its right"
expect = "run"
stdout = "1"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 0 || 5;
  digit(n);
  return 0;
}
