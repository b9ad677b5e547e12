/*---
about = "a variable of a function's outermost block can hide a parameter"
expect = "run"
stdout = "2"
---*/
int test(int n) {
  int n;
  n = '2';
  return n;
}

int main() {
  putchar(test('1'));
  return 0;
}
