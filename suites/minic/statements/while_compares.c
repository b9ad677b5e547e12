/*---
about = "a loop runs for as long as its comparison holds"
expect = "run"
stdout = "abc"
---*/
int main() {
  int n;
  n = 'a';
  while (n < 'd') {
    putchar(n);
    n = n + 1;
  }
  return 0;
}
