/*---
about = "there is no bitwise and"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "3 & ", with = "3 && " }
---*/
int main() {
  3 & 1;
  return 0;
}
