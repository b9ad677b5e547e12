/*---
about = "a literal that starts with 0 is octal"
expect = "run"
stdout = "Aba"
---*/
int main() {
  putchar(0101);
  putchar(00142);
  if (0777 == 511) putchar(97);
  if (00) putchar(120);
  return 0;
}
