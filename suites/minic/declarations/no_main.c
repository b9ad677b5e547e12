/*---
about = "a file needs a function main"
expect = "type-error"
violates = "FILE_MAIN.declared"
fix = { replace = "start", with = "main" }
---*/
int start() {
  return 0;
}
