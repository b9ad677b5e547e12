/*---
about = "a seventh argument is passed on the stack, and arrives"
expect = "run"
exit = 7
---*/
int seventh(int a, int b, int c, int d, int e, int f, int g) {
  return g;
}

int main() {
  return seventh(1, 2, 3, 4, 5, 6, 7);
}
