/*---
about = "the pointer before -> is evaluated once"
expect = "run"
stdout = "aa4"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

struct Cell *announce(struct Cell *cell) {
  putchar('a');
  return cell;
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  announce(cell)->value = 4;
  digit(announce(cell)->value);
  return 0;
}
