/*---
about = "a comparison with a constant on its left is mirrored, not negated: 5 < n means n > 5"
expect = "run"
stdout = "a"
---*/
int main() {
  int n;
  n = 5;
  if (5 < n) putchar('x');
  if (5 <= n) putchar('a');
  return 0;
}
