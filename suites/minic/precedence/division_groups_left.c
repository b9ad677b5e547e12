/*---
about = "* and / group to the left"
expect = "run"
stdout = [4, 4, 7]
---*/
int main() {
  putchar(64 / 8 / 2);
  putchar(8 / 4 * 2);
  putchar(3 * 5 / 2);
  return 0;
}
