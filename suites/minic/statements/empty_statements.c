/*---
about = "a lone semicolon and an empty block do nothing"
expect = "run"
stdout = "ab"
---*/
int main() {
  ;
  putchar('a');
  {}
  ;
  putchar('b');
  return 0;
}
