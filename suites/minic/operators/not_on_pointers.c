/*---
about = "! tells whether a pointer is null"
expect = "run"
stdout = "101"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  cell = 0;
  digit(!cell);
  cell = malloc(sizeof(struct Cell));
  digit(!cell);
  digit(!!cell);
  return 0;
}
