/*---
about = "assigning to a parameter does not change the argument"
expect = "run"
stdout = "911"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int change(int n, struct Cell *cell) {
  n = 9;
  cell = 0;
  return n;
}

int main() {
  int n;
  struct Cell *cell;
  n = 1;
  cell = malloc(sizeof(struct Cell));
  digit(change(n, cell));
  digit(n);
  digit(cell != 0);
  return 0;
}
