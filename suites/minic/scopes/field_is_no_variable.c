/*---
about = "a field is not a variable"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "return value;", with = "return cell->value;" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return value;
}

int main() {
  return 0;
}
