/*---
about = "! gives exactly 0 or 1, whatever its register held before"
expect = "run"
stdout = "a"
---*/
int main() {
  int n, result;
  n = 70000;
  result = !n;
  if (result) putchar('x');
  putchar('a');
  return 0;
}
