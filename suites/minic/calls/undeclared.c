/*---
about = "only a declared function can be called"
expect = "type-error"
violates = "TYP_CALL.declared"
fix = { replace = "two", with = "one" }
---*/
int one() {
  return 1;
}

int main() {
  two();
  return 0;
}
