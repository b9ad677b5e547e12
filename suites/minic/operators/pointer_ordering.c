/*---
about = "the four orderings apply to pointers"
expect = "run"
stdout = "0101"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *a, *b;
  a = b = malloc(sizeof(struct Cell));
  digit(a < b);
  digit(a <= b);
  digit(a > b);
  digit(a >= b);
  return 0;
}
