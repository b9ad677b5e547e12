/*---
about = "the allocator's result has no negative"
expect = "type-error"
violates = "EQUIV_VOID.pointer"
fix = { replace = "-malloc", with = "!malloc" }
---*/
int main() {
  -malloc(8);
  return 0;
}
