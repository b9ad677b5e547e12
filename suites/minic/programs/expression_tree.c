/*---
about = "a program can differentiate an expression tree and evaluate the result"
expect = "run"
stdout = "-36\n-15\n4\n"
---*/
int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  if (n < 0) {
    putchar('-');
    return show(-n);
  }
  show_digits(n);
  return putchar(10);
}

struct Term { int kind, number; struct Term *left, *right; };

struct Term *term(int kind, int number, struct Term *left, struct Term *right) {
  struct Term *t;
  t = malloc(sizeof(struct Term));
  t->kind = kind;
  t->number = number;
  t->left = left;
  t->right = right;
  return t;
}

int evaluate(struct Term *t, int x) {
  if (t->kind == 'n') return t->number;
  if (t->kind == 'x') return x;
  if (t->kind == '+') return evaluate(t->left, x) + evaluate(t->right, x);
  return evaluate(t->left, x) * evaluate(t->right, x);
}

struct Term *derive(struct Term *t) {
  struct Term *dl, *dr;
  if (!t->left) return term('n', t->kind == 'x', 0, 0);
  dl = derive(t->left);
  dr = derive(t->right);
  if (t->kind == '+') return term('+', 0, dl, dr);
  return term('+', 0, term('*', 0, dl, t->right), term('*', 0, t->left, dr));
}

int main() {
  struct Term *x, *f;
  x = term('x', 0, 0, 0);
  f = term('*', 0, term('+', 0, x, term('n', -7, 0, 0)), term('*', 0, x, x));
  show(evaluate(f, 3));
  show(evaluate(derive(f), 3));
  show(evaluate(derive(derive(f)), 3));
  return 0;
}
