/*---
about = "calls nest ten thousand deep"
expect = "run"
stdout = "a"
---*/
int descend(int n) {
  if (n) return descend(n - 1) + 1;
  return 0;
}

int main() {
  if (descend(10000) == 10000) putchar('a');
  return 0;
}
