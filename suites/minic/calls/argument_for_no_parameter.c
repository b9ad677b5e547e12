/*---
about = "an empty parameter list means no arguments, unlike in C"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "(5)", with = "()" }
---*/
int one() {
  return 1;
}

int main() {
  one(5);
  return 0;
}
