/*---
about = "a variable is not visible in the next function"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "return secret;", with = "return first();" }
---*/
int first() {
  int secret;
  return secret = 1;
}

int second() {
  return secret;
}

int main() {
  return 0;
}
