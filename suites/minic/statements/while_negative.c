/*---
about = "a negative condition keeps a loop going"
expect = "run"
stdout = "aaa"
---*/
int main() {
  int n;
  n = -3;
  while (n) {
    putchar('a');
    n = n + 1;
  }
  return 0;
}
