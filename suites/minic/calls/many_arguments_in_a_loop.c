/*---
about = "a call gives back the stack that its arguments took"
expect = "run"
stdout = "a"
---*/
int last(int a, int b, int c, int d, int e, int f, int g, int h) {
  return h;
}

int main() {
  int n;
  n = 1000;
  while (n) n = last(0, 0, 0, 0, 0, 0, 0, n - 1);
  putchar('a');
  return 0;
}
