/*---
about = "two arguments arrive in order"
expect = "run"
stdout = "ab"
---*/
int test(int a, int b) {
  putchar(a);
  return putchar(b);
}

int main() {
  test('a', 'b');
  return 0;
}
