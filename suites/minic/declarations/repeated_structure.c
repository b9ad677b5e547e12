/*---
about = "a structure is declared once"
expect = "type-error"
violates = "DECL_STRUCT.unique_name"
fix = { replace = "struct Point { int y", with = "struct Other { int y" }
---*/
struct Point { int x; };
struct Point { int y; };

int main() {
  return 0;
}
