/*---
about = "any constant whose value is 0 is the null pointer"
expect = "run"
stdout = "1"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *cell;
  cell = 00;
  digit(cell == 0x0);
  return 0;
}
