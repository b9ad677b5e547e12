/*---
about = "assigning an int copies it"
expect = "run"
stdout = "21"
---*/
int main() {
  int a, b;
  a = '1';
  b = a;
  a = '2';
  putchar(a);
  putchar(b);
  return 0;
}
