/*---
about = "putchar returns the character that it wrote"
expect = "run"
stdout = "ab"
---*/
int main() {
  putchar(putchar('a') + 1);
  return 0;
}
