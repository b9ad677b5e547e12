/*---
about = "an inner block declares a name once too"
expect = "type-error"
violates = "STMT_BLOCK.unique_locals"
fix = { replace = "int a;\n  }", with = "int b;\n  }" }
---*/
int main() {
  int a;
  if (1) {
    int a;
    int a;
  }
  return 0;
}
