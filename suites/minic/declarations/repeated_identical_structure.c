/*---
about = "a structure cannot be declared again further down, even with the same fields"
expect = "type-error"
violates = "DECL_STRUCT.unique_name"
fix = { replace = "struct Point {\n", with = "struct Other {\n" }
---*/
struct Point { int x; };

int between() {
  return 0;
}

struct Point {
  int x;
}

;
int main() {
  return 0;
}
