/*---
about = "a variable of an inner block hides a parameter"
expect = "run"
stdout = "94"
---*/
int test(int n) {
  if (n) {
    int n;
    n = '9';
    putchar(n);
  }
  return putchar(n);
}

int main() {
  test('4');
  return 0;
}
