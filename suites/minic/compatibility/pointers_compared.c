/*---
about = "two pointers to the same structure are compared, on either side of 0"
expect = "run"
stdout = [1, 1, 0]
---*/
struct Cell { int value; };

int test(struct Cell *a, struct Cell *b) {
  putchar(a == b);
  putchar(a == 0);
  return putchar(0 != b);
}

int main() {
  test(0, 0);
  return 0;
}
