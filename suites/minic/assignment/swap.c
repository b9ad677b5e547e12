/*---
about = "two variables are swapped through a third"
expect = "run"
stdout = "21"
---*/
int main() {
  int a, b, spare;
  a = '1';
  b = '2';
  spare = a;
  a = b;
  b = spare;
  putchar(a);
  putchar(b);
  return 0;
}
