/*---
about = "a call with more than six arguments can be an argument of another"
expect = "run"
stdout = "abcde"
---*/
int last(int a, int b, int c, int d, int e, int f, int g, int h) {
  putchar(a);
  putchar(g);
  return h;
}

int main() {
  putchar(last('c', 2, 3, 4, 5, 6, last('a', 2, 3, 4, 5, 6, 'b', 'd'), 'e'));
  return 0;
}
