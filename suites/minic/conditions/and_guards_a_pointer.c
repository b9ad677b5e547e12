/*---
about = "&& keeps a null pointer from being followed"
expect = "run"
stdout = "01"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int is_positive(struct Cell *cell) {
  return cell && cell->value > 0;
}

int main() {
  struct Cell *cell;
  digit(is_positive(0));
  cell = malloc(sizeof(struct Cell));
  cell->value = 3;
  digit(is_positive(cell));
  return 0;
}
