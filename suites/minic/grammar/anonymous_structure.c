/*---
about = "a structure has a name"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "struct { ", with = "struct Point { " }
---*/
struct { int x; };

int main() {
  return 0;
}
