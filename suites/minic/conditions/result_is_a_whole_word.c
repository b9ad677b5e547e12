/*---
about = "a comparison gives exactly 0 or 1, whatever its register held before"
expect = "run"
stdout = "a"
---*/
int main() {
  int a, b, result;
  a = 70000;
  b = 60000;
  result = a < b;
  if (result) putchar('x');
  putchar('a');
  return 0;
}
