/*---
about = "a minus sign negates variables and constants"
expect = "run"
stdout = "abcde"
---*/
int main() {
  int n;
  n = -97;
  putchar(-n);
  putchar(1 + -n);
  putchar(-(n - 2));
  putchar(-(-100));
  n = 101;
  putchar(-(-n));
  return 0;
}
