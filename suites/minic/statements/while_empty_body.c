/*---
about = "a loop can do all its work in its condition"
expect = "run"
stdout = "a"
---*/
int main() {
  int n;
  n = 3;
  while (n = n - 1) ;
  putchar('a');
  return 0;
}
