/*---
about = "an inner variable may have another type than the one it hides"
expect = "run"
stdout = "83"
---*/
struct Cell { int value; };

int main() {
  int x;
  x = '3';
  {
    struct Cell *x;
    x = malloc(sizeof(struct Cell));
    x->value = '8';
    putchar(x->value);
  }
  putchar(x);
  return 0;
}
