/*---
about = "a keyword is not a field's name"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "sizeof", with = "size" }
---*/
struct Block { int sizeof; };

int main() {
  return 0;
}
