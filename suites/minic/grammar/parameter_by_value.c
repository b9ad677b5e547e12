/*---
about = "a parameter is a pointer to a structure, never a structure"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "cell", with = "*cell" }
---*/
struct Cell { int value; };

int test(struct Cell cell) {
  return 0;
}

int main() {
  return 0;
}
