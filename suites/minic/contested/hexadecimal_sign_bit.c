/*---
about = "a hexadecimal literal can set the sign bit"
expect = "run"
stdout = "a"
---*/
int main() {
  int n;
  n = 0xFFFFFFFF;
  if (n == -1) putchar('a');
  return 0;
}
