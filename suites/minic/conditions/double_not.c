/*---
about = "!! gives 0 or 1, not the operand"
expect = "run"
stdout = [0, 1, 1]
---*/
int test(int n) {
  return putchar(!!n);
}

int main() {
  test(0);
  test(7);
  test(-3);
  return 0;
}
