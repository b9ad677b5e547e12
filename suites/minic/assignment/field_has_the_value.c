/*---
about = "an assignment to a field has the value that it assigns"
expect = "run"
stdout = "66"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  digit(cell->value = 6);
  digit(cell->value);
  return 0;
}
