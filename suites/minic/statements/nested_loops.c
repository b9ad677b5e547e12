/*---
about = "an inner loop runs afresh in every round of the outer one"
expect = "run"
stdout = "ooo-oo-o-"
---*/
int main() {
  int row;
  row = 3;
  while (row) {
    int column;
    column = row;
    while (column) {
      putchar('o');
      column = column - 1;
    }
    putchar('-');
    row = row - 1;
  }
  return 0;
}
