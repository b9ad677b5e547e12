/*---
about = "a variable keeps its value across a call"
expect = "run"
stdout = "ab"
---*/
int main() {
  int n;
  n = 'b';
  putchar('a');
  putchar(n);
  return 0;
}
