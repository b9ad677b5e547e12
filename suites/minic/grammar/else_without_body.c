/*---
about = "an else has a body"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "else", with = "else ;" }
---*/
int main() {
  if (1) return 0;
  else
}
