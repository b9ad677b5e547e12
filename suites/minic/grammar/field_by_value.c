/*---
about = "a field is a pointer to a structure, never a structure"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "inner", with = "*inner" }
---*/
struct Cell { int value; };
struct Outer { struct Cell inner; };

int main() {
  return 0;
}
