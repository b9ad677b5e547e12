/*---
about = "a field is read again after a call that may change it"
expect = "run"
stdout = "12"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int bump(struct Cell *cell) {
  return cell->value = cell->value + 1;
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  cell->value = 1;
  digit(cell->value);
  bump(cell);
  digit(cell->value);
  return 0;
}
