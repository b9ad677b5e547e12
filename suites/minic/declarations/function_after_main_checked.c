/*---
about = "a function that follows main is checked"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "missing", with = "0" }
---*/
int main() {
  return 0;
}

int late() {
  return missing;
}
