/*---
about = "a change through one pointer shows through another"
expect = "run"
stdout = "12"
---*/
struct Cell { int value; };

int main() {
  struct Cell *a, *b;
  a = b = malloc(sizeof(struct Cell));
  a->value = '1';
  putchar(b->value);
  b->value = '2';
  putchar(a->value);
  return 0;
}
