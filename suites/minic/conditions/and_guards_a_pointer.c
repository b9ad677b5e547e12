/*---
about = "&& keeps a null pointer from being followed"
expect = "run"
stdout = [0, 1]
---*/
struct Cell { int value; };

int is_positive(struct Cell *cell) {
  return cell && cell->value > 0;
}

int main() {
  struct Cell *cell;
  putchar(is_positive(0));
  cell = malloc(sizeof(struct Cell));
  cell->value = 3;
  putchar(is_positive(cell));
  return 0;
}
