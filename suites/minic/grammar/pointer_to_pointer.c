/*---
about = "there are no pointers to pointers"
expect = "syntax-error"
violates = "syntax"
fix = { replace = " **cell", with = " *cell" }
---*/
struct Cell { int value; };

int main() {
  struct Cell **cell;
  return 0;
}
