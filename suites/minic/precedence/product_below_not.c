/*---
about = "! binds tighter than * and the looser operators"
expect = "run"
stdout = [5, 3, 0, 0]
---*/
int main() {
  putchar(!0 * 5);
  putchar(!1 + 3);
  putchar(!2 == 1);
  putchar(!0 && 0);
  return 0;
}
