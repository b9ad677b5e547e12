/*---
about = "a partial result survives the calls that follow it"
expect = "run"
stdout = "88\n"
---*/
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

int id(int n) {
  return n;
}

int main() {
  show(id(100) - id(3) * (id(9) - id(20) / id(4)));
  return 0;
}
