/*---
about = "the condition of an if is evaluated once"
expect = "run"
stdout = "ab"
---*/
int main() {
  if (putchar('a')) putchar('b');
  else putchar('x');
  return 0;
}
