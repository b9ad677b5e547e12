/*---
about = "a pointer variable keeps its type when it is assigned 0"
expect = "run"
stdout = "a"
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = 0;
  cell = malloc(sizeof(struct Cell));
  cell->value = 'a';
  putchar(cell->value);
  return 0;
}
