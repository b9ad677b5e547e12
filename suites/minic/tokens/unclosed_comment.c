/*---
about = "a comment must be closed"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "end", with = "end \u002A/" }
---*/
int main() {
  return 0;
}
/* the end
