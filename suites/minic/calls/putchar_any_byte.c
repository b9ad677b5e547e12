/*---
about = "putchar writes any byte"
expect = "run"
stdout = [0, 9, 200, 255]
---*/
int main() {
  putchar(0);
  putchar(9);
  putchar(200);
  putchar(255);
  return 0;
}
