/*---
about = "a comparison used as a value can take variables that are spilled to the stack"
expect = "run"
stdout = [62, 1, 0, 0, 1, 0, 0]
---*/
int main() {
  int a, b, c, d, e, f, g, h;
  a = 1;
  b = 2;
  c = 3;
  d = 4;
  e = 5;
  f = 6;
  g = 7;
  h = 8;
  putchar('>');
  putchar(a < b);
  putchar(d < c);
  putchar(e == f);
  putchar(g != h);
  putchar(!a);
  putchar(!h);
  return 0;
}
