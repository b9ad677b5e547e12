/*---
about = "-> follows a chain of pointers, to read and to assign"
expect = "run"
stdout = "29"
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
  list = cons('1', cons('2', cons('3', 0)));
  list->next->next->value = '9';
  putchar(list->next->value);
  putchar(list->next->next->value);
  return 0;
}
