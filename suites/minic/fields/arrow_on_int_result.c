/*---
about = "the result of an int function has no fields"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "int make", with = "struct Cell *make" }
---*/
struct Cell { int value; };

int make() {
  return 0;
}

int test() {
  return make()->value;
}

int main() {
  return 0;
}
