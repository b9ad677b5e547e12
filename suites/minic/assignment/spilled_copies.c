/*---
about = "an assignment can take variables that are spilled to the stack"
expect = "run"
stdout = ">>hhbcdefg"
---*/
int main() {
  int a, b, c, d, e, f, g, h;
  a = 'a';
  b = 'b';
  c = 'c';
  d = 'd';
  e = 'e';
  f = 'f';
  g = 'g';
  h = 'h';
  putchar('>');
  a = h;
  h = g;
  g = f;
  f = e;
  e = d;
  d = c;
  c = b;
  b = a;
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
