/*---
about = "a program can count connected groups, with path compression"
expect = "run"
stdout = "4\n6\n"
---*/
int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  show_digits(n);
  return putchar(10);
}

int rem(int a, int b) {
  return a - a / b * b;
}

struct Member { struct Member *parent, *next; int size; };

struct Member *members(int count) {
  struct Member *m;
  if (count == 0) return 0;
  m = malloc(sizeof(struct Member));
  m->parent = m;
  m->size = 1;
  m->next = members(count - 1);
  return m;
}

struct Member *nth(struct Member *m, int n) {
  while (n > 0) {
    m = m->next;
    n = n - 1;
  }
  return m;
}

struct Member *leader(struct Member *m) {
  if (m->parent == m) return m;
  return m->parent = leader(m->parent);
}

int unite(struct Member *a, struct Member *b) {
  a = leader(a);
  b = leader(b);
  if (a == b) return 0;
  b->parent = a;
  a->size = a->size + b->size;
  return 1;
}

int main() {
  struct Member *all;
  int n, groups;
  all = members(groups = 30);
  n = 0;
  while (n < 30) {
    groups = groups - unite(nth(all, n), nth(all, rem(n * n + 3, 30)));
    n = n + 1;
  }
  show(groups);
  show(leader(all)->size);
  return 0;
}
