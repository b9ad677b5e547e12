/*---
about = "+ and - group to the left"
expect = "run"
stdout = "37"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(9 - 4 - 2);
  digit(9 - 4 + 2);
  return 0;
}
