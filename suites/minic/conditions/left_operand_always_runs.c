/*---
about = "the left operand is evaluated though a constant on the right settles the result"
expect = "run"
stdout = "a0b1"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  digit(trace('a', 1) && 0);
  digit(trace('b', 0) || 1);
  return 0;
}
