/*---
about = "== and != group to the left"
expect = "run"
stdout = [1, 0]
---*/
int main() {
  putchar(2 == 2 == 1);
  putchar(3 != 2 == 2);
  return 0;
}
