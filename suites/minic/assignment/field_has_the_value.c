/*---
about = "an assignment to a field has the value that it assigns"
expect = "run"
stdout = "66"
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  putchar(cell->value = '6');
  putchar(cell->value);
  return 0;
}
