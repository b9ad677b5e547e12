/*---
about = "thousands of blocks are alive at once"
expect = "run"
stdout = "a"
---*/
struct Node { int value; struct Node *next; };

struct Node *chain(int length) {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = length;
  if (length) node->next = chain(length - 1);
  return node;
}

int main() {
  struct Node *node;
  int sum;
  node = chain(5000);
  sum = 0;
  while (node->value) {
    sum = sum + node->value;
    node = node->next;
  }
  if (sum == 12502500) putchar('a');
  return 0;
}
