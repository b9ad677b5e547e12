/*---
about = "a field cannot be assigned a pointer to another structure"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = " cell;", with = " node;" }
---*/
struct Cell { int value; };
struct Node { int value; struct Node *next; };

int main() {
  struct Node *node;
  struct Cell *cell;
  node = malloc(sizeof(struct Node));
  node->next = cell;
  return 0;
}
