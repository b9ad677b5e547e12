/*---
about = "the expression before -> is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "cell" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return missing->value;
}

int main() {
  return 0;
}
