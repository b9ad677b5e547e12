/*---
about = "fields keep negative and large values"
expect = "run"
stdout = "-5\n2000000000\n1"
---*/
struct Pair { int first; int second; };

int digit(int n) {
  return putchar('0' + n);
}

int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  if (n < 0) {
    putchar('-');
    n = -n;
  }
  show_digits(n);
  return putchar(10);
}

int main() {
  struct Pair *pair;
  pair = malloc(sizeof(struct Pair));
  pair->first = -5;
  pair->second = 2000000000;
  show(pair->first);
  show(pair->second);
  digit(pair->first < 0);
  return 0;
}
