/*---
about = "neighbouring blocks can declare the same name"
expect = "run"
stdout = "ab"
---*/
struct Cell { int value; };

int main() {
  {
    int n;
    n = 'a';
    putchar(n);
  }
  {
    struct Cell *n;
    n = malloc(sizeof(struct Cell));
    n->value = 'b';
    putchar(n->value);
  }
  return 0;
}
