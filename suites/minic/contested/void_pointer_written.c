/*---
about = "a program cannot write the type of the allocator's result"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "void", with = "struct Cell" }
---*/
struct Cell { int value; };

int test(void *p) {
  return 0;
}

int main() {
  return 0;
}
