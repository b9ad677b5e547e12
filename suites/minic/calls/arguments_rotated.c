/*---
about = "a call can pass its own parameters in another order"
expect = "run"
stdout = "123\n231\n312\n"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int rotate(int turns, int a, int b, int c) {
  digit(a);
  digit(b);
  digit(c);
  putchar(10);
  if (turns == 0) return 0;
  return rotate(turns - 1, b, c, a);
}

int main() {
  rotate(2, 1, 2, 3);
  return 0;
}
