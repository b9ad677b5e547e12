/*---
about = "an if has a body"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(1)", with = "(1) ;" }
---*/
int main() {
  if (1)
}
