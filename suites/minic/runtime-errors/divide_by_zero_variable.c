/*---
about = "dividing by a variable that is 0 stops the program"
expect = "runtime-error"
stdout = "A"
---*/
int divide(int a, int b) {
  return a / b;
}

int main() {
  putchar(65);
  putchar(divide(65, 0));
  putchar(66);
  return 0;
}
