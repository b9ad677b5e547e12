/*---
about = "main has no parameters"
expect = "type-error"
violates = "FILE_MAIN.signature"
fix = { replace = "int count", with = "" }
---*/
int main(int count) {
  return 0;
}
