/*---
about = "adding or subtracting 0 changes nothing, but 0 - n is -n"
expect = "run"
stdout = "aaab"
---*/
int main() {
  int n;
  n = 97;
  putchar(n + 0);
  putchar(0 + n);
  putchar(n - 0);
  n = -98;
  putchar(0 - n);
  return 0;
}
