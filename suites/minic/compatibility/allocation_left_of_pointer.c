/*---
about = "compatibility is symmetric: the allocator's result can stand on the left of a pointer"
expect = "run"
stdout = [1]
---*/
struct Cell { int value; };

int is_fresh(struct Cell *cell) {
  return malloc(8) != cell;
}

int main() {
  putchar(is_fresh(0));
  return 0;
}
