/*---
about = "a function is defined once"
expect = "type-error"
violates = "DECL_FUNCTION.unique_name"
fix = { replace = "int one() {\n  return 1;\n}\n\nint main", with = "int other() {\n  return 1;\n}\n\nint main" }
---*/
int one() {
  return 1;
}

int one() {
  return 1;
}

int main() {
  return 0;
}
