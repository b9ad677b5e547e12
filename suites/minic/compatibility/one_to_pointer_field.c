/*---
about = "no constant but 0 can be assigned to a pointer field"
expect = "type-error"
violates = "TYP_NULL.zero"
fix = { replace = "= 1;", with = "= 0;" }
---*/
struct Node { int value; struct Node *next; };

int main() {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->next = 1;
  return 0;
}
