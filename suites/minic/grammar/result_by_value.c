/*---
about = "a result is a pointer to a structure, never a structure"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "test", with = "*test" }
---*/
struct Cell { int value; };

struct Cell test() {
  return 0;
}

int main() {
  return 0;
}
