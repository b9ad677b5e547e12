/*---
about = "a call has the declared result type, whatever the function returns"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = "int nothing", with = "struct Cell *nothing" }
---*/
struct Cell { int value; };

int nothing() {
  return 0;
}

int main() {
  struct Cell *cell;
  cell = nothing();
  return 0;
}
