/*---
about = "main returns an int"
expect = "type-error"
violates = "FILE_MAIN.signature"
fix = { replace = "struct Cell *main", with = "int main" }
---*/
struct Cell { int value; };

struct Cell *main() {
  return 0;
}
