/*---
about = "the arguments after the sixth arrive in order"
expect = "run"
exit = 8
---*/
int eighth(int a, int b, int c, int d, int e, int f, int g, int h) {
  return h;
}

int main() {
  return eighth(1, 2, 3, 4, 5, 6, 7, 8);
}
