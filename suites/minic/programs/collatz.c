/*---
about = "a program can find the longest Collatz sequence that starts below 1000"
expect = "run"
stdout = "871\n178\n"
---*/
int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  show_digits(n);
  return putchar(10);
}

int rem(int a, int b) {
  return a - a / b * b;
}

int steps(int n) {
  int count;
  count = 0;
  while (n != 1) {
    if (rem(n, 2)) n = 3 * n + 1;
    else n = n / 2;
    count = count + 1;
  }
  return count;
}

int main() {
  int n, best, most;
  n = best = 1;
  most = 0;
  while (n < 1000) {
    int length;
    length = steps(n);
    if (length > most) {
      most = length;
      best = n;
    }
    n = n + 1;
  }
  show(best);
  show(most);
  return 0;
}
