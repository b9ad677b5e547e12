/*---
about = "the value that is assigned to a field is evaluated once"
expect = "run"
stdout = "a"
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  cell->value = putchar('a');
  return 0;
}
