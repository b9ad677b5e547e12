/*---
about = "void is an ordinary name"
expect = "run"
stdout = "3"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int void;
  void = 3;
  digit(void);
  return 0;
}
