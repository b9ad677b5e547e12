/*---
about = "a variable does not hide a function from a call"
expect = "run"
stdout = [6]
---*/
int twice(int n) {
  return 2 * n;
}

int main() {
  int twice;
  twice = 3;
  putchar(twice(twice));
  return 0;
}
