/*---
about = "a function gives back the callee-saved registers that it uses"
expect = "run"
stdout = "abc"
---*/
int id(int n) {
  return n;
}

int busy(int n) {
  int a, b, c, d, e, f, g, h, i, j, k, l;
  a = id(n);
  b = id(a);
  c = id(b);
  d = id(c);
  e = id(d);
  f = id(e);
  g = id(f);
  h = id(g);
  i = id(h);
  j = id(i);
  k = id(j);
  l = id(k);
  id(a);
  id(b);
  id(c);
  id(d);
  id(e);
  id(f);
  id(g);
  id(h);
  id(i);
  id(j);
  id(k);
  return l;
}

int main() {
  int x, y, z;
  x = id('a');
  y = id('b');
  z = id('c');
  busy('?');
  putchar(x);
  putchar(y);
  putchar(z);
  return 0;
}
