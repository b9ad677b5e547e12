/*---
about = "a chain of assignments gives every target the value"
expect = "run"
stdout = "444"
---*/
int main() {
  int a, b, c;
  a = b = c = '4';
  putchar(a);
  putchar(b);
  putchar(c);
  return 0;
}
