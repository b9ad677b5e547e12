/*---
about = "functions do not share variables of the same name"
expect = "run"
stdout = "12"
---*/
int inner(int n) {
  int m;
  m = '9';
  n = '8';
  return 0;
}

int outer(int n) {
  int m;
  m = '2';
  inner(n);
  putchar(n);
  return putchar(m);
}

int main() {
  outer('1');
  return 0;
}
