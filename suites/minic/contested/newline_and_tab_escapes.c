/*---
about = "a newline and a tab have escapes"
expect = "run"
stdout = "\t\n"
---*/
int main() {
  putchar('\t');
  putchar('\n');
  return 0;
}
