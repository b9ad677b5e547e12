/*---
about = "* and / bind tighter than + and -"
expect = "run"
stdout = "7775"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(1 + 2 * 3);
  digit(9 - 6 / 3);
  digit(2 * 3 + 1);
  digit(2 + 6 / 2);
  return 0;
}
