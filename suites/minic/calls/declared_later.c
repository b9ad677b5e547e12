/*---
about = "a function cannot be called above its declaration"
expect = "type-error"
violates = "TYP_CALL.declared"
fix = { replace = "return second(", with = "return first(" }
---*/
int first() {
  return second();
}

int second() {
  return 0;
}

int main() {
  return 0;
}
