/*---
about = "the allocator's result is not an operand of arithmetic"
expect = "type-error"
violates = "EQUIV_VOID.pointer"
fix = { replace = "malloc(8)", with = "8" }
---*/
int main() {
  1 + malloc(8);
  return 0;
}
