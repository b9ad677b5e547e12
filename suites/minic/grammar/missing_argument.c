/*---
about = "a comma stands between two arguments"
expect = "syntax-error"
violates = "syntax"
fix = { replace = ", 1", with = "10, 1" }
---*/
int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  trace(, 1);
  return 0;
}
