/*---
about = "nothing follows the last declaration"
expect = "syntax-error"
violates = "syntax"
fix = { replace = ";\n}}\n", with = ";\n}\n" }
---*/
int main() {
  return 0;
}}
