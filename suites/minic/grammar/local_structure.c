/*---
about = "a structure is declared at the top level only"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "{ int a; }", with = "*cell" }
---*/
struct Cell { int value; };

int main() {
  struct Cell { int a; };
  return 0;
}
