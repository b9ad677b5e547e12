/*---
about = "a comparison of two constants gives the right value"
expect = "run"
stdout = [1, 0, 1, 0, 1, 0, 1, 0, 1, 0]
---*/
int main() {
  putchar(1 < 2);
  putchar(2 < 2);
  putchar(2 <= 2);
  putchar(3 <= 2);
  putchar(3 > 2);
  putchar(2 > 2);
  putchar(2 >= 2);
  putchar(-1 >= 2);
  putchar(2 == 2);
  putchar(2 != 2);
  return 0;
}
