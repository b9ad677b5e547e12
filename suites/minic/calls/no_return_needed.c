/*---
about = "a function may end without a return when its result is not used"
expect = "run"
stdout = "hi."
---*/
int greet() {
  putchar('h');
  putchar('i');
}

int main() {
  greet();
  putchar('.');
  return 0;
}
