/*---
about = "a parameter is not visible in the next function"
expect = "type-error"
violates = "TYP_VAR.declared"
fix = { replace = "return secret;\n}\n\nint main", with = "return first(1);\n}\n\nint main" }
---*/
int first(int secret) {
  return secret;
}

int second() {
  return secret;
}

int main() {
  return 0;
}
