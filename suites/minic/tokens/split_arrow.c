/*---
about = "-> is one token"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "- >", with = "->" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return cell- >value;
}

int main() {
  return 0;
}
