/*---
about = "the four orderings apply to pointers"
expect = "run"
stdout = [0, 1, 0, 1]
---*/
struct Cell { int value; };

int main() {
  struct Cell *a, *b;
  a = b = malloc(sizeof(struct Cell));
  putchar(a < b);
  putchar(a <= b);
  putchar(a > b);
  putchar(a >= b);
  return 0;
}
