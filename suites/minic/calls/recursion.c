/*---
about = "each call of a recursive function has its own variables"
expect = "run"
stdout = "dcba"
---*/
int mirror(int letter, int depth) {
  int own;
  own = letter;
  if (depth) mirror(letter + 1, depth - 1);
  return putchar(own);
}

int main() {
  mirror('a', 3);
  return 0;
}
