/*---
about = "a seventh argument is passed on the stack, and arrives"
expect = "run"
stdout = "167."
---*/
int test(int a, int b, int c, int d, int e, int f, int g) {
  putchar(a);
  putchar(f);
  return putchar(g);
}

int main() {
  test('1', '2', '3', '4', '5', '6', '7');
  putchar('.');
  return 0;
}
