/*---
about = "prefix operators apply from the inside out"
expect = "run"
stdout = [4, 0, 2, 1]
---*/
int main() {
  putchar(- -4);
  putchar(!-4);
  putchar(-!0 + 3);
  putchar(!!!0);
  return 0;
}
