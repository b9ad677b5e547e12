/*---
about = "the operands of && and || need not be compatible"
expect = "run"
stdout = [1, 0, 1]
---*/
struct Cell { int value; };
struct Box { int size; };

int main() {
  struct Cell *cell;
  struct Box *box;
  int n;
  cell = malloc(sizeof(struct Cell));
  box = 0;
  n = 2;
  putchar(cell && n);
  putchar(n && box);
  putchar(box || cell);
  return 0;
}
