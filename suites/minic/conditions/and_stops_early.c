/*---
about = "&& used as a value evaluates its right operand only after a true left one"
expect = "run"
stdout = "a"
---*/
int main() {
  int no, yes, result;
  no = 0;
  yes = 1;
  result = no && putchar('x');
  result = yes && putchar('a');
  return 0;
}
