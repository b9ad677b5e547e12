/*---
about = "pointers are equal when they point to the same block"
expect = "run"
stdout = [0, 1, 1, 0]
---*/
struct Cell { int value; };

int main() {
  struct Cell *a, *b;
  a = malloc(sizeof(struct Cell));
  b = malloc(sizeof(struct Cell));
  a->value = b->value = 1;
  putchar(a == b);
  putchar(a != b);
  b = a;
  putchar(a == b);
  putchar(a != b);
  return 0;
}
