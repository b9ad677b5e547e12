/*---
about = "words that only C reserves are names"
expect = "run"
stdout = "64"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int for, do, char, break;
  for = 1;
  do = 2;
  char = 3;
  break = 4;
  digit(for + do + char);
  digit(break);
  return 0;
}
