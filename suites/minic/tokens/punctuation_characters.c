/*---
about = "a character literal can hold a mark that means something outside it"
expect = "run"
stdout = "/\u002A;#("
---*/
int main() {
  putchar('/');
  putchar('*');
  putchar(';');
  putchar('#');
  putchar('(');
  return 0;
}
