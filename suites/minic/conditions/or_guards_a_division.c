/*---
about = "|| keeps a division by zero from happening"
expect = "run"
stdout = [1, 1, 0]
---*/
int test(int n) {
  return n == 0 || 6 / n == 2;
}

int main() {
  putchar(test(0));
  putchar(test(3));
  putchar(test(6));
  return 0;
}
