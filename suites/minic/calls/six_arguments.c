/*---
about = "six arguments arrive in order"
expect = "run"
stdout = "123456"
---*/
int test(int a, int b, int c, int d, int e, int f) {
  putchar(a);
  putchar(b);
  putchar(c);
  putchar(d);
  putchar(e);
  return putchar(f);
}

int main() {
  test('1', '2', '3', '4', '5', '6');
  return 0;
}
