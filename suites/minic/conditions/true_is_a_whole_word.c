/*---
about = "a comparison gives exactly 0 or 1, whatever its register held before"
expect = "run"
stdout = "a"
---*/
int main() {
  int a, b, result;
  a = 60000;
  b = 70000;
  result = a < b;
  if (result - 1) putchar('x');
  putchar('a');
  return 0;
}
