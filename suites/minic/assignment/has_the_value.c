/*---
about = "an assignment has the value that it assigns"
expect = "run"
stdout = "743"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  digit(n = 7);
  digit((n = 3) + 1);
  digit(n);
  return 0;
}
