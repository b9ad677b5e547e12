/*---
about = "a variable is a pointer to a structure, never a structure"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "cell", with = "*cell" }
---*/
struct Cell { int value; };

int main() {
  struct Cell cell;
  return 0;
}
