/*---
about = "no function returns void"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "void", with = "int" }
---*/
void greet() {
  putchar('a');
}

int main() {
  return 0;
}
