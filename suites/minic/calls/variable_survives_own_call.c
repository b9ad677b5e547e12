/*---
about = "a variable keeps its value across a call"
expect = "run"
exit = 7
---*/
int other(int m) {
  return m + m;
}

int main() {
  int n;
  n = 7;
  other(100);
  return n;
}
