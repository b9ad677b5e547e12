/*---
about = "two minus signs in a row negate twice"
expect = "run"
stdout = [4, 5]
---*/
int main() {
  int n;
  n = 4;
  putchar(--n);
  putchar(n--1);
  return 0;
}
