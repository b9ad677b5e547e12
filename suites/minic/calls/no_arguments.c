/*---
about = "a call cannot leave out all its arguments"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "id()", with = "id(1)" }
---*/
int id(int n) {
  return n;
}

int main() {
  id();
  return 0;
}
