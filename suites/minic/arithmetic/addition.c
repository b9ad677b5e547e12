/*---
about = "+ adds two variables, whatever their signs"
expect = "run"
stdout = "ab"
---*/
int main() {
  int a, b;
  a = 90;
  b = 7;
  putchar(a + b);
  a = -2;
  b = 100;
  putchar(a + b);
  return 0;
}
