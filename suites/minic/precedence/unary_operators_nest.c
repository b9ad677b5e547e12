/*---
about = "prefix operators apply from the inside out"
expect = "run"
stdout = "4021"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(- -4);
  digit(!-4);
  digit(-!0 + 3);
  digit(!!!0);
  return 0;
}
