/*---
about = "the arguments after the sixth arrive in order"
expect = "run"
stdout = "6789."
---*/
int test(int a, int b, int c, int d, int e, int f, int g, int h, int i) {
  putchar(f);
  putchar(g);
  putchar(h);
  return putchar(i);
}

int main() {
  test('1', '2', '3', '4', '5', '6', '7', '8', '9');
  putchar('.');
  return 0;
}
