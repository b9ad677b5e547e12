/*---
about = "x = e changes x only after all of e is computed"
expect = "run"
stdout = "a"
---*/
int main() {
  int n, m;
  n = 3;
  m = 100;
  n = m - n;
  putchar(n);
  return 0;
}
