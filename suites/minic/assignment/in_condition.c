/*---
about = "an assignment can be a condition"
expect = "run"
stdout = "bc"
---*/
int main() {
  int n;
  if (n = 0) putchar('a');
  if (n = 2) putchar('b');
  while (n = n - 1) putchar('c');
  return 0;
}
