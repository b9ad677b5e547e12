/*---
about = "one declaration can name several ints or several pointers"
expect = "run"
stdout = "6"
---*/
int digit(int n) {
  return putchar('0' + n);
}

struct Fork { int a, b; struct Fork *left, *right; };

int main() {
  int m, n;
  struct Fork *p, *q;
  p = malloc(sizeof(struct Fork));
  q = p->left = p->right = p;
  p->a = m = 1;
  p->b = n = 2;
  digit(q->left->a + q->right->b + m + n);
  return 0;
}
