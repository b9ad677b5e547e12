/*---
about = "&& evaluates its right operand only after a true left one"
expect = "run"
stdout = "a0cd1"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  digit(trace('a', 0) && trace('b', 1));
  digit(trace('c', 1) && trace('d', 1));
  return 0;
}
