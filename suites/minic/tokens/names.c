/*---
about = "names hold letters of both cases, digits and underscores"
expect = "run"
stdout = "12345"
---*/
int main() {
  int _, _a, a_1, A, a;
  _ = '1';
  _a = '2';
  a_1 = '3';
  A = '4';
  a = '5';
  putchar(_);
  putchar(_a);
  putchar(a_1);
  putchar(A);
  putchar(a);
  return 0;
}
