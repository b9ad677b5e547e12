/*---
about = "the result of one recursive call survives the next"
expect = "run"
stdout = "Y"
---*/
int fibonacci(int n) {
  if (n < 2) return n;
  return fibonacci(n - 1) + fibonacci(n - 2);
}

int main() {
  putchar(fibonacci(11));
  return 0;
}
