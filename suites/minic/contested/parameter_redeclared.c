/*---
about = "a variable of a function's outermost block can hide a parameter"
expect = "run"
stdout = "2"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  int n;
  n = 2;
  return n;
}

int main() {
  digit(test(1));
  return 0;
}
