/*---
about = "an argument survives the calls in the other arguments"
expect = "run"
stdout = "abc"
---*/
int second(int a, int b) {
  putchar(a);
  return b;
}

int id(int n) {
  return n;
}

int main() {
  putchar(second(id('b'), second(id('a'), id('c'))));
  return 0;
}
