/*---
about = "a function is defined once"
expect = "type-error"
violates = "DECL_FUNCTION.unique_name"
fix = { replace = "int one() {}", with = "int other() {}" }
---*/
int one() {
  return 1;
}

int one() {}
int main() {
  return 0;
}
