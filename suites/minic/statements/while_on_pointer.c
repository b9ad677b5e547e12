/*---
about = "a loop can run until a pointer is null"
expect = "run"
stdout = "12"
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
  struct Node *node;
  node = cons('1', cons('2', 0));
  while (node) {
    putchar(node->value);
    node = node->next;
  }
  return 0;
}
