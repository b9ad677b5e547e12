/*---
about = "no constant but 0 can be returned as a pointer"
expect = "type-error"
violates = "TYP_NULL.zero"
fix = { replace = "return 1;", with = "return 0;" }
---*/
struct Cell { int value; };

struct Cell *nothing() {
  return 1;
}

int main() {
  return 0;
}
