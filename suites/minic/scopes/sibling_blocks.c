/*---
about = "neighbouring blocks can declare the same name"
expect = "run"
stdout = "3"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int total;
  {
    int n;
    n = 2;
    total = n;
  }
  {
    struct Cell *n;
    n = 0;
    total = total + !n;
  }
  digit(total);
  return 0;
}
