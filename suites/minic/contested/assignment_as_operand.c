/*---
about = "an assignment without parentheses can be the right operand of an operator"
expect = "run"
stdout = "65"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  digit(1 + n = 2 + 3);
  digit(n);
  return 0;
}
