/*---
about = "0 fits a pointer variable, field, parameter and result"
expect = "run"
stdout = "10111"
---*/
struct Node { int value; struct Node *next; };

int digit(int n) {
  return putchar('0' + n);
}

struct Node *nothing() {
  return 0;
}

int is_null(struct Node *node) {
  return node == 0;
}

int main() {
  struct Node *node;
  node = 0;
  digit(is_null(node));
  node = malloc(sizeof(struct Node));
  node->next = 0;
  digit(is_null(node));
  digit(is_null(node->next));
  digit(is_null(0));
  digit(is_null(nothing()));
  return 0;
}
