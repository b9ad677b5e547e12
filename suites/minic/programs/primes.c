/*---
about = "a program can list the primes below 60"
expect = "run"
stdout = "2\n3\n5\n7\n11\n13\n17\n19\n23\n29\n31\n37\n41\n43\n47\n53\n59\n"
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

int is_prime(int n) {
  int d;
  d = 2;
  while (d * d <= n) {
    if (rem(n, d) == 0) return 0;
    d = d + 1;
  }
  return n >= 2;
}

int main() {
  int n;
  n = 0;
  while (n < 60) {
    if (is_prime(n)) show(n);
    n = n + 1;
  }
  return 0;
}
