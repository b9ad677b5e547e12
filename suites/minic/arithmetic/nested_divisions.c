/*---
about = "a division keeps the results of the divisions around it"
expect = "run"
stdout = "j"
---*/
int main() {
  int a, b, c, d;
  a = 1000;
  b = 5;
  c = 42;
  d = 3;
  putchar((a / b) / (c / d) + a / c * 4);
  return 0;
}
