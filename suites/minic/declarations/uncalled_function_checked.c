/*---
about = "a function is checked though nothing calls it"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "0" }
---*/
int unused() {
  return missing;
}

int main() {
  return 0;
}
