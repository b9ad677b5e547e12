/*---
about = "putchar takes one argument"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "'a', 'b'", with = "'a'" }
---*/
int main() {
  putchar('a', 'b');
  return 0;
}
