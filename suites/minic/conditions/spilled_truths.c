/*---
about = "the condition of an if can be a variable that is spilled to the stack"
expect = "run"
stdout = ">abcdefgh"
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
  if (a) putchar('a');
  if (b) putchar('b');
  if (c) putchar('c');
  if (d) putchar('d');
  if (e) putchar('e');
  if (f) putchar('f');
  if (g) putchar('g');
  if (h) putchar('h');
  return 0;
}
