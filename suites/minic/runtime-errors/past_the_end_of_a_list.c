/*---
about = "following a list past its end stops the program"
expect = "runtime-error"
stdout = "A"
---*/
struct Node { int value; struct Node *next; };

struct Node *cons(int value, struct Node *next) {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = value;
  node->next = next;
  return node;
}

int main() {
  struct Node *list;
  list = cons(65, 0);
  putchar(65);
  putchar(list->next->value);
  putchar(66);
  return 0;
}
