/*---
about = "no function of the C library is predefined but putchar and the allocator"
expect = "type-error"
violates = "TYP_CALL.declared"
fix = { replace = "getchar()", with = "putchar(10)" }
---*/
int main() {
  getchar();
  return 0;
}
