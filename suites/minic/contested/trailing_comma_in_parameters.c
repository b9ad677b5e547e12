/*---
about = "no comma follows the last parameter"
expect = "syntax-error"
violates = "syntax"
fix = { replace = " n,)", with = " n)" }
---*/
int test(int n,) {
  return n;
}

int main() {
  return 0;
}
