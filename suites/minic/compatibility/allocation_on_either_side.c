/*---
about = "the allocator's result is compared with a pointer on either side"
expect = "run"
stdout = [0, 1]
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  putchar(cell == malloc(sizeof(struct Cell)));
  putchar(malloc(sizeof(struct Cell)) != cell);
  return 0;
}
