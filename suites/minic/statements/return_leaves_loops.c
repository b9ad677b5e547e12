/*---
about = "a return leaves every loop around it"
expect = "run"
stdout = "7"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int root(int square) {
  int n;
  n = 0;
  while (1) {
    while (1) {
      if (n * n >= square) return n;
      n = n + 1;
    }
  }
}

int main() {
  digit(root(49));
  return 0;
}
