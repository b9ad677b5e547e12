/*---
about = "a pointer has no negative"
expect = "type-error"
violates = "TYP_NEG.int"
fix = { replace = " -cell", with = " !cell" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return -cell;
}

int main() {
  return 0;
}
