/*---
about = "a parameter after the sixth can be assigned, and can be a pointer"
expect = "run"
stdout = "a"
---*/
struct Cell { int value; };

int test(int a, int b, int c, int d, int e, int f, int g, struct Cell *cell) {
  g = a;
  cell->value = g;
  return 0;
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  test('a', 2, 3, 4, 5, 6, 7, cell);
  putchar(cell->value);
  return 0;
}
