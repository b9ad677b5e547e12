/*---
about = "an int field has no fields"
expect = "type-error"
violates = "TYP_ARROW.pointer"
fix = { replace = "value->", with = "next->" }
---*/
struct Node { int value; struct Node *next; };

int test(struct Node *node) {
  return node->value->value;
}

int main() {
  return 0;
}
