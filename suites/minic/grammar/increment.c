/*---
about = "there is no ++"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "n++", with = "n = n + 1" }
---*/
int main() {
  int n;
  n = 0;
  n++;
  return 0;
}
