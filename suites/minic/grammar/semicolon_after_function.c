/*---
about = "no semicolon follows a function"
expect = "syntax-error"
violates = "syntax"
fix = { replace = ";\n};\n", with = ";\n}\n" }
---*/
int main() {
  return 0;
};
