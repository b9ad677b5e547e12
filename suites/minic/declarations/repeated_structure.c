/*---
about = "a structure is declared once"
expect = "type-error"
violates = "DECL_STRUCT.unique_name"
fix = { replace = "struct Point {\n", with = "struct Other {\n" }
---*/
struct Point { int x; };

struct Point {
  int y;
}

;
int main() {
  return 0;
}
