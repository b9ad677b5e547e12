/*---
about = "the allocator is already defined"
expect = "type-error"
violates = "DECL_FUNCTION.unique_name"
fix = { replace = "malloc", with = "reserve" }
---*/
int malloc(int n) {
  return 0;
}

int main() {
  return 0;
}
