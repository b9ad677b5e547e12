/*---
about = "many partial results can wait at once"
expect = "run"
stdout = "`"
---*/
int main() {
  int n;
  n = 3;
  putchar(n * 41 - (n * 2 - (n * 3 - (n * 4 - (n * 5 - (n * 6 - (n * 7 - (n * 8 - (n * 9 - (n * 10 - (n * 11 - (n * 12 - (n * 13 - (n * 14 - (n * 15 - n * 16)))))))))))))));
  return 0;
}
