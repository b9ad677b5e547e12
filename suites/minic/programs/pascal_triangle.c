/*---
about = "a program can compute each row of Pascal's triangle from the one above"
expect = "run"
stdout = "#\n##\n#.#\n####\n#...#\n##..##\n#.#.#.#\n########\n"
---*/
struct Node { int value; struct Node *next; };

struct Node *cons(int value, struct Node *next) {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = value;
  node->next = next;
  return node;
}

struct Node *below(struct Node *row, int previous) {
  if (row == 0) return cons(previous, 0);
  return cons(previous != row->value, below(row->next, row->value));
}

int main() {
  struct Node *row;
  int rows;
  row = cons(1, 0);
  rows = 8;
  while (rows > 0) {
    struct Node *cell;
    cell = row;
    while (cell != 0) {
      putchar('.' + cell->value * ('#' - '.'));
      cell = cell->next;
    }
    putchar(10);
    row = below(row, 0);
    rows = rows - 1;
  }
  return 0;
}
