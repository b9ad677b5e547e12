/*---
about = "0 is an int wherever one is needed"
expect = "run"
stdout = [0, 0, 0, 1, 1, 1, 0]
---*/
int main() {
  int n;
  n = 0;
  putchar(n + 0);
  putchar(0 * 5);
  putchar(-0);
  putchar(0 == n);
  putchar(0 < 1);
  putchar(0 == 0);
  putchar(0);
  return 0;
}
