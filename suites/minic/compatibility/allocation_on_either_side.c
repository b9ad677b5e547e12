/*---
about = "the allocator's result is compared with a pointer on either side"
expect = "run"
stdout = "01"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  digit(cell == malloc(sizeof(struct Cell)));
  digit(malloc(sizeof(struct Cell)) != cell);
  return 0;
}
