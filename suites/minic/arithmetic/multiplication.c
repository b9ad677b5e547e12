/*---
about = "* multiplies two variables, whatever their signs"
expect = "run"
stdout = "bc"
---*/
int main() {
  int a, b;
  a = 7;
  b = 14;
  putchar(a * b);
  a = -9;
  b = -11;
  putchar(a * b);
  return 0;
}
