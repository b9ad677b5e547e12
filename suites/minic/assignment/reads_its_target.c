/*---
about = "x = e changes x only after all of e is computed"
expect = "run"
stdout = "ab"
---*/
int main() {
  int n;
  n = 3;
  n = 100 - n;
  putchar(n);
  n = (n + 99) / (n - 95);
  putchar(n);
  return 0;
}
