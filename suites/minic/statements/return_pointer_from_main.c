/*---
about = "main cannot return a pointer"
expect = "type-error"
violates = "STMT_RETURN.compatible"
fix = { replace = " cell;", with = " 0;" }
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  return cell;
}
