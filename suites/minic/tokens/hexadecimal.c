/*---
about = "a literal that starts with 0x is hexadecimal, with digits in either case"
expect = "run"
stdout = "AkKzab"
---*/
int main() {
  putchar(0x41);
  putchar(0x6b);
  putchar(0x4B);
  putchar(0x007a);
  if (0xAbC == 2748) putchar(97);
  if (0x7FFFFFFF == 2147483647) putchar(98);
  return 0;
}
