/*---
about = "0 in parentheses is still the null pointer"
expect = "run"
stdout = [1]
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = (0);
  putchar((0) == cell);
  return 0;
}
