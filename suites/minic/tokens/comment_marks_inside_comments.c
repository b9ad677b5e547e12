/*---
about = "each kind of comment ignores the marks of the other"
expect = "run"
stdout = "ab"
---*/
int main() {
  // /* opens nothing
  putchar('a');
  /* // hides nothing */ putchar('b');
  return 0;
}
