/*---
about = "the allocator takes one argument"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "malloc()", with = "malloc(8)" }
---*/
int main() {
  malloc();
  return 0;
}
