/*---
about = "assigning an int copies it"
expect = "run"
stdout = "21"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int a, b;
  a = 1;
  b = a;
  a = 2;
  digit(a);
  digit(b);
  return 0;
}
