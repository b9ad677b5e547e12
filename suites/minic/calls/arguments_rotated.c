/*---
about = "a call can pass its own parameters in another order"
expect = "run"
stdout = "abcbcacab"
---*/
int rotate(int turns, int a, int b, int c) {
  putchar(a);
  putchar(b);
  putchar(c);
  if (turns) return rotate(turns - 1, b, c, a);
  return 0;
}

int main() {
  rotate(2, 'a', 'b', 'c');
  return 0;
}
