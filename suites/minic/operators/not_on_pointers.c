/*---
about = "! tells whether a pointer is null"
expect = "run"
stdout = [1, 0, 1]
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = 0;
  putchar(!cell);
  cell = malloc(sizeof(struct Cell));
  putchar(!cell);
  putchar(!!cell);
  return 0;
}
