/*---
about = "a loop tests its condition before every round"
expect = "run"
stdout = "tbtbt"
---*/
int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  int n;
  n = 2;
  while (trace('t', n)) {
    putchar('b');
    n = n - 1;
  }
  return 0;
}
