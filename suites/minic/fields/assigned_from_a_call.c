/*---
about = "the target of an assignment survives a call in its value"
expect = "run"
stdout = "3"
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
  list = cons('1', cons('2', 0));
  list->next->next = cons('3', 0);
  putchar(list->next->next->value);
  return 0;
}
