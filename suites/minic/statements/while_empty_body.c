/*---
about = "a loop can do all its work in its condition"
expect = "run"
stdout = "8"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 0;
  while ((n = n + 2) < 7) ;
  digit(n);
  return 0;
}
