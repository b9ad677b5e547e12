/*---
about = "an escape above 127 is a positive number"
expect = "run"
stdout = "a"
---*/
int main() {
  if ('\xe9' == 233) putchar('a');
  return 0;
}
