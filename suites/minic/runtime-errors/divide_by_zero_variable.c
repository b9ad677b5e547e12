/*---
about = "dividing by a variable that is 0 stops the program"
expect = "runtime-error"
---*/
int divide(int a, int b) {
  return a / b;
}

int main() {
  putchar(divide(65, 0));
  return 0;
}
