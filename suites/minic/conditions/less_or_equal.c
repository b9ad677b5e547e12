/*---
about = "<= used as a value gives 1 unless its left operand is the greater"
expect = "run"
stdout = [1, 1, 0, 1]
---*/
int test(int a, int b) {
  return putchar(a <= b);
}

int main() {
  test(1, 2);
  test(2, 2);
  test(3, 2);
  test(-1, 1);
  return 0;
}
