/*---
about = "* and / bind tighter than + and -"
expect = "run"
stdout = [7, 7, 7, 5]
---*/
int main() {
  putchar(1 + 2 * 3);
  putchar(9 - 6 / 3);
  putchar(2 * 3 + 1);
  putchar(2 + 6 / 2);
  return 0;
}
