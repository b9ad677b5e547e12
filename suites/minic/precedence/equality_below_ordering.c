/*---
about = "the orderings bind tighter than == and !="
expect = "run"
stdout = [1, 0, 0, 0, 1]
---*/
int main() {
  putchar(0 == 1 < 0);
  putchar(2 == 2 >= 1);
  putchar(1 != 2 > 0);
  putchar(3 == 3 <= 4);
  putchar(1 < 2 == 1);
  return 0;
}
