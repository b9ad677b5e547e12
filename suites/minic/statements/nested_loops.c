/*---
about = "an inner loop runs afresh in every round of the outer one"
expect = "run"
stdout = "*\n**\n***\n"
---*/
int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  int row;
  row = 1;
  while (row <= 3) {
    int column;
    column = 0;
    while (column < row) column = column + trace('*', 1);
    putchar(10);
    row = row + 1;
  }
  return 0;
}
