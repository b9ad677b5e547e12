/*---
about = "a parameter after the sixth can be assigned, and can be a pointer"
expect = "run"
stdout = "8"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int test(int a, int b, int c, int d, int e, int f, int g, struct Cell *cell) {
  g = g + a;
  return cell->value = g;
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  test(1, 2, 3, 4, 5, 6, 7, cell);
  digit(cell->value);
  return 0;
}
