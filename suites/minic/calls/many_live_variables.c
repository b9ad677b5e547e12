/*---
about = "more variables than there are registers keep their values across calls"
expect = "run"
stdout = "abcdefghijklmn"
---*/
int id(int n) {
  return n;
}

int main() {
  int a, b, c, d, e, f, g, h, i, j, k, l, m, n;
  a = id('a');
  b = id('b');
  c = id('c');
  d = id('d');
  e = id('e');
  f = id('f');
  g = id('g');
  h = id('h');
  i = id('i');
  j = id('j');
  k = id('k');
  l = id('l');
  m = id('m');
  n = id('n');
  putchar(a);
  putchar(b);
  putchar(c);
  putchar(d);
  putchar(e);
  putchar(f);
  putchar(g);
  putchar(h);
  putchar(i);
  putchar(j);
  putchar(k);
  putchar(l);
  putchar(m);
  putchar(n);
  return 0;
}
