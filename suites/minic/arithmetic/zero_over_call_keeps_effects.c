/*---
about = "a divisor is evaluated though the dividend is 0"
expect = "run"
stdout = "a0"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  digit(0 / trace('a', 5));
  return 0;
}
