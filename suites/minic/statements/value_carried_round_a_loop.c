/*---
about = "a variable that is read only in the next round keeps its value"
expect = "run"
stdout = "0123"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int previous, n;
  previous = 0;
  n = 1;
  while (n < 5) {
    int square;
    digit(previous);
    previous = n;
    square = n * n;
    n = square / n + 1;
  }
  return 0;
}
