/*---
about = "a minus sign binds tighter than + and the looser operators"
expect = "run"
stdout = [3, 3, 1, 6]
---*/
int main() {
  putchar(-2 + 5);
  putchar(-2 - -5);
  putchar(-1 < 0);
  putchar(-2 * -3);
  return 0;
}
