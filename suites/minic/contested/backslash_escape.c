/*---
about = "an escaped backslash is a backslash"
expect = "run"
stdout = "\\"
---*/
int main() {
  putchar('\\');
  return 0;
}
