/*---
about = "a name cannot be repeated with another type"
expect = "type-error"
violates = "STMT_BLOCK.unique_locals"
fix = { replace = "*item", with = "*cell" }
---*/
struct Cell { int value; };

int main() {
  int item;
  struct Cell *item;
  return 0;
}
