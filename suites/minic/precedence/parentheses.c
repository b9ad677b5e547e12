/*---
about = "parentheses override every priority"
expect = "run"
stdout = "97007"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit((1 + 2) * 3);
  digit(9 - (4 - 2));
  digit((1 || 1) && 0);
  digit(!(1 + 3));
  digit(((7)));
  return 0;
}
