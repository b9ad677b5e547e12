/*---
about = "each function has its own result type"
expect = "type-error"
violates = "STMT_RETURN.compatible"
fix = { replace = "first(cell)", with = "!first(cell)" }
---*/
struct Cell { int value; };

struct Cell *first(struct Cell *cell) {
  return cell;
}

int second(struct Cell *cell) {
  return first(cell);
}

int main() {
  return 0;
}
