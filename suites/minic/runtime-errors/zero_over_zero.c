/*---
about = "0 divided by a variable that is 0 stops the program"
expect = "runtime-error"
stdout = "A"
---*/
int test(int n) {
  return 0 / n;
}

int main() {
  putchar(65);
  putchar(test(0));
  putchar(66);
  return 0;
}
