/*---
about = "a return after else is compared with the function's result type"
expect = "type-error"
violates = "STMT_RETURN.compatible"
fix = { replace = " cell", with = " 1" }
---*/
struct Cell { int value; };

int test(struct Cell *cell, int n) {
  if (n) return 0;
  else return cell;
}

int main() {
  return 0;
}
