/*---
about = "a call needs its arguments"
expect = "type-error"
violates = "TYP_CALL.arity"
fix = { replace = "same()", with = "same(0)" }
---*/
int same(int n) {
  return n;
}

int main() {
  return same();
}
