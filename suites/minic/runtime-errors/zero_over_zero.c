/*---
about = "0 divided by a variable that is 0 stops the program"
expect = "runtime-error"
---*/
int test(int n) {
  return 0 / n;
}

int main() {
  putchar(test(0));
  return 0;
}
