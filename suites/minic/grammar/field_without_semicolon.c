/*---
about = "the last field ends in a semicolon too"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "int y ", with = "int y; " }
---*/
struct Point { int x; int y };

int main() {
  return 0;
}
