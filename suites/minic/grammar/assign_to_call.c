/*---
about = "a call cannot be assigned to"
expect = "syntax-error"
violates = "syntax"
fix = { replace = ") = ", with = ") == " }
---*/
int id(int n) {
  return n;
}

int main() {
  id(1) = 2;
  return 0;
}
