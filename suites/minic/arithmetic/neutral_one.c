/*---
about = "multiplying or dividing by 1 changes nothing, and by -1 only the sign"
expect = "run"
stdout = "aaabcc"
---*/
int main() {
  int n;
  n = 97;
  putchar(n * 1);
  putchar(1 * n);
  putchar(n / 1);
  putchar(98 + 1 / n);
  n = -99;
  putchar(n * -1);
  putchar(n / -1);
  return 0;
}
