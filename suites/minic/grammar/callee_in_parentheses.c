/*---
about = "only a bare name can be called"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "(putchar)", with = "putchar" }
---*/
int main() {
  (putchar)(10);
  return 0;
}
