/*---
about = "variables keep their values across a call of putchar and of the allocator"
expect = "run"
stdout = ">abcdef"
---*/
int test(int a, int b, int c, int d, int e, int f) {
  putchar('>');
  malloc(8);
  putchar(a);
  putchar(b);
  putchar(c);
  putchar(d);
  putchar(e);
  return putchar(f);
}

int main() {
  test('a', 'b', 'c', 'd', 'e', 'f');
  return 0;
}
