/*---
about = "there are no arrays"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "table[3]", with = "table" }
---*/
int main() {
  int table[3];
  return 0;
}
