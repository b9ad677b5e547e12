/*---
about = "a name has no dollar sign"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "cost$", with = "cost" }
---*/
int main() {
  int cost$;
  return 0;
}
