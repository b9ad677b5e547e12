/*---
about = "! gives 1 for 0, and 0 for anything else"
expect = "run"
stdout = [1, 0, 0, 0, 0, 1, 0]
---*/
int test(int n) {
  return putchar(!n);
}

int main() {
  test(0);
  test(1);
  test(2);
  test(-1);
  test(256);
  putchar(!0);
  putchar(!7);
  return 0;
}
