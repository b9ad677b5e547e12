/*---
about = "one declaration cannot repeat a field"
expect = "type-error"
violates = "DECL_STRUCT.unique_fields"
fix = { replace = ", x;", with = ", y;" }
---*/
struct Point { int x, x; };

int main() {
  return 0;
}
