/*---
about = "the allocator of the other edition is not predefined"
expect = "type-error"
editions = ["malloc"]
violates = "TYP_CALL.declared"
fix = { replace = "sbrk", with = "malloc" }
---*/
int main() {
  sbrk(8);
  return 0;
}
