/*---
about = "|| keeps a division by zero from happening"
expect = "run"
stdout = "110"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  return n == 0 || 6 / n == 2;
}

int main() {
  digit(test(0));
  digit(test(3));
  digit(test(6));
  return 0;
}
