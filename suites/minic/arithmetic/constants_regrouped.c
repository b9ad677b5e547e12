/*---
about = "constants on both sides of a variable keep their signs"
expect = "run"
stdout = "gabce"
---*/
int main() {
  int n;
  n = 100;
  putchar(n + 1 + 2);
  putchar(n - 1 - 2);
  putchar(200 - (n + 2));
  putchar((n + 97) - (n - 2));
  putchar(3 + (198 - n));
  return 0;
}
