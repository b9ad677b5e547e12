/*---
about = "the smallest program that prints"
expect = "run"
stdout = "ok"
---*/
int main() {
  putchar(111);
  putchar(107);
  return 0;
}
