/*---
about = "0 in parentheses is still the null pointer"
expect = "run"
stdout = "1"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  cell = (0);
  digit((0) == cell);
  return 0;
}
