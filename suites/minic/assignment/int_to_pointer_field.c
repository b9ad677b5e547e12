/*---
about = "an int cannot be assigned to a pointer field"
expect = "type-error"
violates = "TYP_ASSIGN.compatible"
fix = { replace = ">next", with = ">value" }
---*/
struct Node { int value; struct Node *next; };

int set(struct Node *node, int n) {
  node->next = n;
  return 0;
}

int main() {
  return 0;
}
