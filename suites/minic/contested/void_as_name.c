/*---
about = "void is an ordinary name"
expect = "run"
stdout = "3"
---*/
int main() {
  int void;
  void = '3';
  putchar(void);
  return 0;
}
