/*---
about = "thousands of blocks are alive at once"
expect = "run"
stdout = "12502500\n"
---*/
struct Node { int value; struct Node *next; };

int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  if (n < 0) {
    putchar('-');
    n = -n;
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

int main() {
  struct Node *list;
  int n;
  list = 0;
  n = 0;
  while (n < 5000) list = cons(n = n + 1, list);
  n = 0;
  while (list) {
    n = n + list->value;
    list = list->next;
  }
  show(n);
  return 0;
}
