/*---
about = "-> binds tighter than ! and a minus sign"
expect = "run"
stdout = "058"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  cell->value = 4;
  digit(!cell->value);
  digit(-cell->value + 9);
  digit(2 * cell->value);
  return 0;
}
