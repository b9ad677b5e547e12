/*---
about = "a pointer function cannot return an int"
expect = "type-error"
violates = "STMT_RETURN.compatible"
fix = { replace = "return n;", with = "return 0;" }
---*/
struct Cell { int value; };

struct Cell *test(int n) {
  return n;
}

int main() {
  return 0;
}
