/*---
about = "|| used as a value evaluates its right operand only after a false left one"
expect = "run"
stdout = "a"
---*/
int main() {
  int no, yes, result;
  no = 0;
  yes = 1;
  result = yes || putchar('x');
  result = no || putchar('a');
  return 0;
}
