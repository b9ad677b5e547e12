/*---
about = "dividing by the constant 0 compiles, and stops the program when it runs"
expect = "runtime-error"
stdout = "A"
---*/
int main() {
  putchar(65);
  putchar(65 / 0);
  putchar(66);
  return 0;
}
