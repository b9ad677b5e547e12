/*---
about = "an escaped quote mark is that quote mark"
expect = "run"
stdout = "'\""
---*/
int main() {
  putchar('\'');
  putchar('\"');
  return 0;
}
