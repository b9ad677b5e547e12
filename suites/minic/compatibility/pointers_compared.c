/*---
about = "two pointers to the same structure are compared, on either side of 0"
expect = "run"
stdout = "110"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int test(struct Cell *a, struct Cell *b) {
  digit(a == b);
  digit(a == 0);
  return digit(0 != b);
}

int main() {
  test(0, 0);
  return 0;
}
