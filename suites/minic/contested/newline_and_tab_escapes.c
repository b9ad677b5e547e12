/*---
about = "the escapes for a newline and a tab"
expect = "run"
stdout = "\t\n"
---*/
int main() {
  putchar('\t');
  putchar('\n');
  return 0;
}
