/*---
about = "a change through one pointer shows through another"
expect = "run"
stdout = "12"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *a, *b;
  a = b = malloc(sizeof(struct Cell));
  a->value = 1;
  digit(b->value);
  b->value = 2;
  digit(a->value);
  return 0;
}
