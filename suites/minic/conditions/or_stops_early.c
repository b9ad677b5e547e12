/*---
about = "|| evaluates its right operand only after a false left one"
expect = "run"
stdout = "a1cd0"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  digit(trace('a', 1) || trace('b', 1));
  digit(trace('c', 0) || trace('d', 0));
  return 0;
}
