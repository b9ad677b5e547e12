/*---
about = "a return leaves every loop around it"
expect = "run"
stdout = "c"
---*/
int test(int n) {
  while (1) {
    while (1) {
      if (n >= 'c') return n;
      n = n + 1;
    }
  }
}

int main() {
  putchar(test('a'));
  return 0;
}
