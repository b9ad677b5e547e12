/*---
about = "putchar is already defined"
expect = "type-error"
violates = "DECL_FUNCTION.unique_name"
fix = { replace = "putchar", with = "put" }
---*/
int putchar(int c) {
  return c;
}

int main() {
  return 0;
}
