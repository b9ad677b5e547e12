/*---
about = "-> binds tighter than ! and a minus sign"
expect = "run"
stdout = [0, 5, 8]
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  cell->value = 4;
  putchar(!cell->value);
  putchar(-cell->value + 9);
  putchar(2 * cell->value);
  return 0;
}
