/*---
about = "functions do not share variables of the same name"
expect = "run"
stdout = "12"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int inner(int n) {
  int m;
  m = 9;
  n = 8;
  return 0;
}

int outer(int n) {
  int m;
  m = 2;
  inner(n);
  digit(n);
  return digit(m);
}

int main() {
  outer(1);
  return 0;
}
