/*---
about = "x = e changes x only after all of e is computed"
expect = "run"
stdout = "c"
---*/
int main() {
  int n;
  n = 9;
  n = (n + 2) * n;
  putchar(n);
  return 0;
}
