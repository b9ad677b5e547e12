/*---
about = "a pointer is true unless it is null"
expect = "run"
stdout = "ny"
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  if (cell) return putchar('y');
  return putchar('n');
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  test(0);
  test(cell);
  return 0;
}
