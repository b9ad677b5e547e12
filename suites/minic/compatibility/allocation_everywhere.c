/*---
about = "the allocator's result fits a variable, a field, a parameter and a result"
expect = "run"
stdout = [1, 1, 1]
---*/
struct Node { int value; struct Node *next; };

struct Node *make() {
  return malloc(sizeof(struct Node));
}

int is_set(struct Node *node) {
  return node != 0;
}

int main() {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->next = malloc(sizeof(struct Node));
  putchar(is_set(node->next));
  putchar(is_set(malloc(sizeof(struct Node))));
  putchar(is_set(make()));
  return 0;
}
