/*---
about = "an assignment without parentheses can be the right operand of an operator"
expect = "run"
stdout = [6, 5]
---*/
int main() {
  int n;
  putchar(1 + n = 2 + 3);
  putchar(n);
  return 0;
}
