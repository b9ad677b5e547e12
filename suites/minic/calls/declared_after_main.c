/*---
about = "main cannot call a function that follows it"
expect = "type-error"
violates = "TYP_CALL.declared"
fix = { replace = "return late(", with = "return early(" }
---*/
int early() {
  return 0;
}

int main() {
  return late();
}

int late() {
  return 0;
}
