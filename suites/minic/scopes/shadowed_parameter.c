/*---
about = "a variable of an inner block hides a parameter"
expect = "run"
stdout = "94"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test(int n) {
  if (n) {
    int n;
    n = 9;
    digit(n);
  }
  return digit(n);
}

int main() {
  test(4);
  return 0;
}
