/*---
about = "a loop tests its condition before every round"
expect = "run"
stdout = "t0t1t2t"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  int n;
  n = 0;
  while (trace('t', n < 3)) {
    digit(n);
    n = n + 1;
  }
  return 0;
}
