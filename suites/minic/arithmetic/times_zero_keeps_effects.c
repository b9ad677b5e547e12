/*---
about = "a factor is evaluated though the other is 0"
expect = "run"
stdout = "a0b0"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  digit(0 * trace('a', 5));
  digit(trace('b', 5) * 0);
  return 0;
}
