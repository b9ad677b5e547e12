/*---
about = "a line comment runs to the end of its line"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "4 // ", with = "4 / " }
---*/
int main() {
  return 4 // 2;
}
