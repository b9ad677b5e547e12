/*---
about = "a program can sort a linked list by merging"
expect = "run"
stdout = "-8\n-7\n-4\n-3\n1\n2\n5\n6\n7\n10\n11\n"
---*/
struct Node { int value; struct Node *next; };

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

struct Node *cons(int value, struct Node *next) {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = value;
  node->next = next;
  return node;
}

int rem(int a, int b) {
  return a - a / b * b;
}

struct Node *merge(struct Node *a, struct Node *b) {
  if (!a) return b;
  if (!b) return a;
  if (a->value <= b->value) return cons(a->value, merge(a->next, b));
  return cons(b->value, merge(a, b->next));
}

struct Node *every_other(struct Node *list) {
  if (list == 0 || list->next == 0) return list;
  return cons(list->value, every_other(list->next->next));
}

struct Node *sorted(struct Node *list) {
  if (!list || !list->next) return list;
  return merge(sorted(every_other(list)), sorted(every_other(list->next)));
}

int main() {
  struct Node *list;
  int n;
  list = 0;
  n = 0;
  while ((n = n + 1) < 12) list = cons(rem(n * 37, 23) - 9, list);
  list = sorted(list);
  while (list) {
    show(list->value);
    list = list->next;
  }
  return 0;
}
