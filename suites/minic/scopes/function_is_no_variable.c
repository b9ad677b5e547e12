/*---
about = "a function is not a value"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "one;", with = "one();" }
---*/
int one() {
  return 1;
}

int main() {
  one;
  return 0;
}
