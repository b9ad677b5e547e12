/*---
about = "a comparison with a constant on its left is mirrored, not negated: 5 < n means n > 5"
expect = "run"
stdout = [0, 1, 0, 1]
---*/
int main() {
  int n;
  n = 5;
  putchar(5 < n);
  putchar(5 <= n);
  putchar(5 > n);
  putchar(5 >= n);
  return 0;
}
