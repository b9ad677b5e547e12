/*---
about = "main is defined once"
expect = "type-error"
violates = "DECL_FUNCTION.unique_name"
fix = { replace = "int main() {\n  return 1", with = "int other() {\n  return 1" }
---*/
int main() {
  return 0;
}

int main() {
  return 1;
}
