/*---
about = "an assignment from the allocator is a pointer to a structure, and has fields"
expect = "run"
stdout = "5"
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  (cell = malloc(sizeof(struct Cell)))->value = '5';
  putchar(cell->value);
  return 0;
}
