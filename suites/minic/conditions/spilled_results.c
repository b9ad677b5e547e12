/*---
about = "the result of a comparison can go to a variable that is spilled to the stack"
expect = "run"
stdout = [62, 1, 0, 0, 1, 0, 1, 0, 0]
---*/
int test(int m, int n) {
  int a, b, c, d, e, f, g, h;
  a = m < n;
  b = m > n;
  c = m == n;
  d = m != n;
  e = !m;
  f = m == 1;
  g = n < m;
  h = m != 1;
  putchar('>');
  putchar(a);
  putchar(b);
  putchar(c);
  putchar(d);
  putchar(e);
  putchar(f);
  putchar(g);
  putchar(h);
  return 0;
}

int main() {
  test(1, 2);
  return 0;
}
