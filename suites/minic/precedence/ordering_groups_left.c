/*---
about = "the orderings group to the left"
expect = "run"
stdout = "010"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(3 > 2 > 1);
  digit(1 < 3 < 2);
  digit(3 >= 2 <= 0);
  return 0;
}
