/*---
about = "a block declares a name once"
expect = "type-error"
violates = "STMT_BLOCK.unique_locals"
fix = { replace = "int count;\n  return", with = "int total;\n  return" }
---*/
int main() {
  int count;
  int count;
  return 0;
}
