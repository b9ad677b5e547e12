/*---
about = "the value of an assignment is evaluated once"
expect = "run"
stdout = "abbb"
---*/
int main() {
  int n, m;
  n = putchar('a');
  m = n = putchar('b');
  putchar(n);
  putchar(m);
  return 0;
}
