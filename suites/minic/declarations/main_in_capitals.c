/*---
about = "Main is not main"
expect = "type-error"
violates = "FILE_MAIN.declared"
fix = { replace = "Main", with = "main" }
---*/
int Main() {
  return 0;
}
