/*---
about = "each comparison with a constant on its right gives the right value"
expect = "run"
stdout = [1, 1, 0, 0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 0, 1, 1, 0, 1]
---*/
int test(int n) {
  putchar(n < 5);
  putchar(n <= 5);
  putchar(n > 5);
  putchar(n >= 5);
  putchar(n == 5);
  return putchar(n != 5);
}

int main() {
  test(4);
  test(5);
  test(6);
  return 0;
}
