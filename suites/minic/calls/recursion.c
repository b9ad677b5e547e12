/*---
about = "each call has its own variables"
expect = "run"
stdout = "43212468"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int mirror(int n) {
  int twice;
  if (n == 0) return 0;
  twice = n * 2;
  digit(n);
  mirror(n - 1);
  return digit(twice);
}

int main() {
  mirror(4);
  return 0;
}
