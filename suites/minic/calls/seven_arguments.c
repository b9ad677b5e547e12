/*---
about = "a seventh argument arrives"
expect = "run"
stdout = "167."
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int a, int b, int c, int d, int e, int f, int g) {
  digit(a);
  digit(f);
  return digit(g);
}

int main() {
  test(1, 2, 3, 4, 5, 6, 7);
  putchar('.');
  return 0;
}
