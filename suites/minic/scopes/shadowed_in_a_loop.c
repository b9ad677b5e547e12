/*---
about = "a loop's condition sees the outer variable, and its body the inner one"
expect = "run"
stdout = "aa"
---*/
int main() {
  int n;
  n = 3;
  while (n = n - 1) {
    int n;
    n = 'a';
    putchar(n);
  }
  return 0;
}
