/*---
about = "dividing by the constant 0 compiles, and stops the program when it runs"
expect = "runtime-error"
---*/
int main() {
  putchar(65 / 0);
  return 0;
}
