/*---
about = "a structure can point to itself"
expect = "run"
stdout = "7"
---*/
struct Node { int value; struct Node *next; };

int main() {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = '7';
  node->next = node;
  putchar(node->next->next->next->value);
  return 0;
}
