/*---
about = "0 fits a pointer variable, field, parameter and result"
expect = "run"
stdout = [1, 0, 1, 1, 1]
---*/
struct Node { int value; struct Node *next; };

struct Node *nothing() {
  return 0;
}

int is_null(struct Node *node) {
  return node == 0;
}

int main() {
  struct Node *node;
  node = 0;
  putchar(is_null(node));
  node = malloc(sizeof(struct Node));
  node->next = 0;
  putchar(is_null(node));
  putchar(is_null(node->next));
  putchar(is_null(0));
  putchar(is_null(nothing()));
  return 0;
}
