/*---
about = "= takes all of an || on its right"
expect = "run"
stdout = [1]
---*/
int main() {
  int n;
  n = 0 || 5;
  putchar(n);
  return 0;
}
