/*---
about = "a loop whose condition starts false does not run"
expect = "run"
stdout = "b"
---*/
int id(int n) {
  return n;
}

int main() {
  while (id(0)) putchar('a');
  putchar('b');
  return 0;
}
