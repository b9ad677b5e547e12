/*---
about = "the operands of && and || need not be compatible"
expect = "run"
stdout = "101"
---*/
struct Cell { int value; };
struct Box { int size; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  struct Box *box;
  int n;
  cell = malloc(sizeof(struct Cell));
  box = 0;
  n = 2;
  digit(cell && n);
  digit(n && box);
  digit(box || cell);
  return 0;
}
