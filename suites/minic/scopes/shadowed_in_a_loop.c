/*---
about = "a loop's condition sees the outer variable, and its body the inner one"
expect = "run"
stdout = "7774"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 0;
  while ((n = n + 1) < 4) {
    int n;
    n = 7;
    digit(n);
  }
  digit(n);
  return 0;
}
