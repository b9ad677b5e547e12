/*---
about = "* and / group to the left"
expect = "run"
stdout = "447"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(64 / 8 / 2);
  digit(8 / 4 * 2);
  digit(3 * 5 / 2);
  return 0;
}
