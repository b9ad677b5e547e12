/*---
about = "one declaration cannot repeat a name"
expect = "type-error"
violates = "STMT_BLOCK.unique_locals"
fix = { replace = ", a;", with = ", c;" }
---*/
int main() {
  int a, b, a;
  return 0;
}
