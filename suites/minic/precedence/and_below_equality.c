/*---
about = "== and != bind tighter than &&"
expect = "run"
stdout = [0, 1, 0]
---*/
int main() {
  putchar(0 && 0 == 0);
  putchar(2 == 2 && 3);
  putchar(0 && 1 != 1);
  return 0;
}
