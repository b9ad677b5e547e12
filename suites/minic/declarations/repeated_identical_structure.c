/*---
about = "a structure cannot be declared again further down, even with the same fields"
expect = "type-error"
violates = "DECL_STRUCT.unique_name"
fix = { replace = "struct Point { int x; };\n\nint main", with = "struct Other { int x; };\n\nint main" }
---*/
struct Point { int x; };

int between() {
  return 0;
}

struct Point { int x; };

int main() {
  return 0;
}
