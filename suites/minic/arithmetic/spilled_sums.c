/*---
about = "+ and - can take variables that are spilled to the stack"
expect = "run"
stdout = ">Zbg."
---*/
int main() {
  int a, b, c, d, e, f, g, h;
  a = 45;
  b = 46;
  c = 47;
  d = 48;
  e = 49;
  f = 50;
  g = 51;
  h = 52;
  putchar('>');
  putchar(a + b + c - d);
  putchar(e + f + g - h);
  putchar(g + h);
  putchar(h - g + a);
  return 0;
}
