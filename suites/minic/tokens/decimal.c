/*---
about = "a decimal literal has its value, up to the greatest int"
expect = "run"
stdout = "abc"
---*/
int main() {
  putchar(97);
  if (1090 == 109 * 10) putchar(98);
  if (2147483647 / 65536 == 32767) putchar(99);
  return 0;
}
