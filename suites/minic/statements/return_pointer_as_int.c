/*---
about = "an int function cannot return a pointer"
expect = "type-error"
violates = "STMT_RETURN.compatible"
fix = { replace = " cell", with = " cell->value" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return cell;
}

int main() {
  return 0;
}
