/*---
about = "main is defined once"
expect = "type-error"
violates = "DECL_FUNCTION.unique_name"
fix = { replace = "int main() {}", with = "int other() {}" }
---*/
int main() {
  return 0;
}

int main() {}
