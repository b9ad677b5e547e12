/*---
about = "one declaration can name several ints or several pointers"
expect = "run"
stdout = [6]
---*/
struct Fork { int a, b; struct Fork *left, *right; };

int main() {
  int m, n;
  struct Fork *p, *q;
  p = malloc(sizeof(struct Fork));
  q = p->left = p->right = p;
  p->a = m = 1;
  p->b = n = 2;
  putchar(q->left->a + q->right->b + m + n);
  return 0;
}
