/*---
about = "each comparison with a constant on its left gives the right value"
expect = "run"
stdout = [0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1, 0, 1, 1, 0, 0, 0, 1]
---*/
int test(int n) {
  putchar(5 < n);
  putchar(5 <= n);
  putchar(5 > n);
  putchar(5 >= n);
  putchar(5 == n);
  return putchar(5 != n);
}

int main() {
  test(4);
  test(5);
  test(6);
  return 0;
}
