/*---
about = "the condition of an if can take variables that are spilled to the stack"
expect = "run"
stdout = ">abcde"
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
  if (a < b) putchar('a');
  if (c <= d) putchar('b');
  if (f > e) putchar('c');
  if (h >= g) putchar('d');
  if (a != h) putchar('e');
  return 0;
}
