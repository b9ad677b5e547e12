/*---
about = "+, -, * and / take a constant on their right"
expect = "run"
stdout = "adbc"
---*/
int main() {
  int n;
  n = 200;
  putchar(n - 103);
  putchar(n / 2);
  n = 33;
  putchar(n + 65);
  putchar(n * 3);
  return 0;
}
