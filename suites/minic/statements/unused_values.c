/*---
about = "any expression can be a statement, and its effects happen"
expect = "run"
stdout = "abc"
---*/
int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  int n;
  n = 1;
  n;
  2 + 3;
  -trace('a', 1);
  !trace('b', 1);
  n < trace('c', 1);
  return 0;
}
