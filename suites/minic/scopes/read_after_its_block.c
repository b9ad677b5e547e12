/*---
about = "a variable cannot be read after its block"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "return inner;", with = "return 0;" }
---*/
int main() {
  {
    int inner;
    inner = 0;
  }
  return inner;
}
