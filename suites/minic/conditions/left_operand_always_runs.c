/*---
about = "the left operand is evaluated though a constant on the right settles the result"
expect = "run"
stdout = "ab"
---*/
int main() {
  int result;
  result = putchar('a') && 0;
  result = putchar('b') || 1;
  return 0;
}
