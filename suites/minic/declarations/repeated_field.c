/*---
about = "a structure declares a field once"
expect = "type-error"
violates = "DECL_STRUCT.unique_fields"
fix = { replace = " int x; }", with = " int z; }" }
---*/
struct Point { int x; int y; int x; };

int main() {
  return 0;
}
