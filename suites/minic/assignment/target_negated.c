/*---
about = "x = e changes x only after all of e is computed"
expect = "run"
stdout = "a"
---*/
int main() {
  int n;
  n = -97;
  n = -n;
  putchar(n);
  return 0;
}
