/*---
about = "a field cannot be repeated with another type"
expect = "type-error"
violates = "DECL_STRUCT.unique_fields"
fix = { replace = "*item", with = "*next" }
---*/
struct Chain { int item; struct Chain *item; };

int main() {
  return 0;
}
