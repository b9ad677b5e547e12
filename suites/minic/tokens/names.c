/*---
about = "names hold letters of both cases, digits and underscores"
expect = "run"
stdout = "12345"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int _, _a, a_1, A, a;
  _ = 1;
  _a = 2;
  a_1 = 3;
  A = 4;
  a = 5;
  digit(_);
  digit(_a);
  digit(a_1);
  digit(A);
  digit(a);
  return 0;
}
