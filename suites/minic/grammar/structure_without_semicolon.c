/*---
about = "a structure's declaration ends in a semicolon"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "; }", with = "; };" }
---*/
struct Point { int x; }

int main() {
  return 0;
}
