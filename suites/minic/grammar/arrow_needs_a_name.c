/*---
about = "a bare name follows ->"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(value)", with = "value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return cell->(value);
}

int main() {
  return 0;
}
