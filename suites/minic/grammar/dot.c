/*---
about = "a field is reached with -> only"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "cell.", with = "cell->" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return cell.value;
}

int main() {
  return 0;
}
