/*---
about = "putchar returns an int"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "struct Cell *result", with = "int result" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *result;
  result = putchar(10);
  return 0;
}
