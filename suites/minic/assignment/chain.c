/*---
about = "a chain of assignments gives every target the value"
expect = "run"
stdout = "444"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int a, b, c;
  a = b = c = 4;
  digit(a);
  digit(b);
  digit(c);
  return 0;
}
