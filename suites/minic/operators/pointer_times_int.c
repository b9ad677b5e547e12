/*---
about = "a pointer cannot be multiplied"
expect = "type-error"
violates = "TYP_ARITH.left_int"
fix = { replace = " cell", with = " cell->value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return cell * 2;
}

int main() {
  return 0;
}
