/*---
about = "two variables are swapped through a third"
expect = "run"
stdout = "21"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int a, b, spare;
  a = 1;
  b = 2;
  spare = a;
  a = b;
  b = spare;
  digit(a);
  digit(b);
  return 0;
}
