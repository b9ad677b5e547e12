/*---
about = "a pointer field has no negative"
expect = "type-error"
violates = "TYP_NEG.int"
fix = { replace = ">next", with = ">value" }
---*/
struct Node { int value; struct Node *next; };

int test(struct Node *node) {
  -node->next;
  return 0;
}

int main() {
  return 0;
}
