/*---
about = "there is no +="
expect = "syntax-error"
violates = "syntax"
fix = { replace = "n += ", with = "n = n + " }
---*/
int main() {
  int n;
  n = 0;
  n += 1;
  return 0;
}
