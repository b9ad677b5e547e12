/*---
about = "the escape for a backslash"
expect = "run"
stdout = "\\"
---*/
int main() {
  putchar('\\');
  return 0;
}
