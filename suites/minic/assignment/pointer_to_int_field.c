/*---
about = "a pointer cannot be assigned to an int field"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = ">value", with = ">next" }
---*/
struct Node { int value; struct Node *next; };

int main() {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = node;
  return 0;
}
