/*---
about = "a return in a branch is compared with the function's result type"
expect = "type-error"
violates = "STMT_RETURN.compatible"
fix = { replace = " cell", with = " 1" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  if (cell) return cell;
  return 0;
}

int main() {
  return 0;
}
