/*---
about = "a call and a branch"
expect = "run"
stdout = "y"
---*/
int pick(int n) {
  if (n) return 121;
  return 110;
}

int main() {
  putchar(pick(1));
  return 0;
}
