/*---
about = "* and / can take variables that are spilled to the stack"
expect = "run"
stdout = ">abcdTa"
---*/
int main() {
  int a, b, c, d, e, f, g, h;
  a = 97;
  b = 1;
  c = 7;
  d = 14;
  e = 9;
  f = 11;
  g = 4;
  h = 25;
  putchar('>');
  putchar(a / b);
  putchar(c * d);
  putchar(e * f);
  putchar(g * h);
  putchar(h / g * d);
  putchar(a * b);
  return 0;
}
