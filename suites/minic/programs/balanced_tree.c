/*---
about = "a program can build an AVL tree and print its shape"
expect = "run"
stdout = "(((b(c))d((e)f(g(h))))i(((j)k(l))m((n)o(p(q)))))"
---*/
int rem(int a, int b) {
  return a - a / b * b;
}

struct Tree { struct Tree *left; int key; struct Tree *right; int height; };

int height(struct Tree *tree) {
  if (tree) return tree->height;
  return 0;
}

struct Tree *join(struct Tree *left, int key, struct Tree *right) {
  struct Tree *tree;
  tree = malloc(sizeof(struct Tree));
  tree->left = left;
  tree->key = key;
  tree->right = right;
  tree->height = height(left) + 1;
  if (height(right) > height(left)) tree->height = height(right) + 1;
  return tree;
}

struct Tree *balance(struct Tree *l, int key, struct Tree *r) {
  if (height(l) > height(r) + 1) {
    struct Tree *m;
    m = l->right;
    if (height(l->left) >= height(m)) return join(l->left, l->key, join(m, key, r));
    return join(join(l->left, l->key, m->left), m->key, join(m->right, key, r));
  }
  if (height(r) > height(l) + 1) {
    struct Tree *m;
    m = r->left;
    if (height(r->right) >= height(m)) return join(join(l, key, m), r->key, r->right);
    return join(join(l, key, m->left), m->key, join(m->right, r->key, r->right));
  }
  return join(l, key, r);
}

struct Tree *insert(struct Tree *tree, int key) {
  if (!tree) return join(0, key, 0);
  if (key < tree->key) return balance(insert(tree->left, key), tree->key, tree->right);
  return balance(tree->left, tree->key, insert(tree->right, key));
}

int print(struct Tree *tree) {
  if (!tree) return 0;
  putchar('(');
  print(tree->left);
  putchar(tree->key);
  print(tree->right);
  return putchar(')');
}

int main() {
  struct Tree *tree;
  int n;
  tree = 0;
  n = 0;
  while ((n = n + 1) < 17) tree = insert(tree, 'a' + rem(n * n * n, 17));
  print(tree);
  return 0;
}
