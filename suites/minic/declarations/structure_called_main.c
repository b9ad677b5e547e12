/*---
about = "a structure called main is no entry point"
expect = "type-error"
violates = "FILE_MAIN.declared"
fix = { replace = "start", with = "main" }
---*/
struct main { int a; };

int start() {
  return 0;
}
