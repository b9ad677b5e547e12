/*---
about = "a loop can do all its work in its condition"
expect = "run"
stdout = "a"
---*/
int main() {
  int n;
  n = 91;
  while ((n = n + 2) < 97) ;
  putchar(n);
  return 0;
}
