/*---
about = "pointers are equal when they point to the same block"
expect = "run"
stdout = "0110"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *a, *b;
  a = malloc(sizeof(struct Cell));
  b = malloc(sizeof(struct Cell));
  a->value = b->value = 1;
  digit(a == b);
  digit(a != b);
  b = a;
  digit(a == b);
  digit(a != b);
  return 0;
}
