/*---
about = "the name of a structure follows the keyword struct"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(Point", with = "(struct Point" }
---*/
struct Point { int x; };

int test(Point *p) {
  return 0;
}

int main() {
  return 0;
}
