/*---
about = "an assignment has the value that it assigns"
expect = "run"
stdout = "acb"
---*/
int main() {
  int n;
  putchar(n = 'a');
  putchar((n = 'b') + 1);
  putchar(n);
  return 0;
}
