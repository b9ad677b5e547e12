/*---
about = "an if runs exactly one of its branches"
expect = "run"
stdout = "y.n."
---*/
int test(int n) {
  if (n) putchar('y');
  else putchar('n');
  return putchar('.');
}

int main() {
  test(1);
  test(0);
  return 0;
}
