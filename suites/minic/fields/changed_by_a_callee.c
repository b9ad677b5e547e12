/*---
about = "a field is read again after a call that may change it"
expect = "run"
stdout = "ab"
---*/
struct Cell { int value; };

int change(struct Cell *cell) {
  cell->value = 'b';
  return 0;
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  cell->value = 'a';
  putchar(cell->value);
  change(cell);
  putchar(cell->value);
  return 0;
}
