/*---
about = "any constant whose value is 0 is the null pointer"
expect = "run"
stdout = [1]
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  cell = 00;
  putchar(cell == 0x0);
  return 0;
}
