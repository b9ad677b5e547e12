/*---
about = "an assignment from the allocator is a pointer to a structure, and has fields"
expect = "run"
stdout = "5"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  (cell = malloc(sizeof(struct Cell)))->value = 5;
  digit(cell->value);
  return 0;
}
