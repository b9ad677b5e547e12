/*---
about = "two functions cannot call each other"
expect = "type-error"
violates = "TYP_CALL.declared"
fix = { replace = "| is_odd(", with = "| !is_even(" }
---*/
int is_even(int n) {
  return n == 0 || is_odd(n - 1);
}

int is_odd(int n) {
  return n != 0 && is_even(n - 1);
}

int main() {
  return 0;
}
