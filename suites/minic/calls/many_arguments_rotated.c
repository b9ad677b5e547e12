/*---
about = "a recursive call in tail position can rotate the arguments after the sixth"
expect = "run"
stdout = "ecd"
---*/
int rotate(int turns, int a, int b, int c, int d, int e, int f, int g) {
  if (turns) return rotate(turns - 1, g, a, b, c, d, e, f);
  putchar(a);
  putchar(f);
  return putchar(g);
}

int main() {
  rotate(3, 'a', 'b', 'c', 'd', 'e', 'f', 'g');
  return 0;
}
