/*---
about = "functions with different parameters cannot share a name"
expect = "type-error"
violates = "DECL_FUNCTION.unique_name"
fix = { replace = "int size(struct", with = "int cell_size(struct" }
---*/
struct Cell { int value; };

int size(int n) {
  return n;
}

int size(struct Cell *cell, int n) {
  return n;
}

int main() {
  return 0;
}
