/*---
about = "a program can count the ways to place seven queens"
expect = "run"
stdout = "40\n"
---*/
struct Node { int value; struct Node *next; };

int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  show_digits(n);
  return putchar(10);
}

struct Node *cons(int value, struct Node *next) {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = value;
  node->next = next;
  return node;
}

int is_safe(int column, struct Node *placed) {
  int distance;
  distance = 1;
  while (placed) {
    int gap;
    gap = placed->value - column;
    if (gap == 0 || gap == distance || -gap == distance) return 0;
    distance = distance + 1;
    placed = placed->next;
  }
  return 1;
}

int ways(int size, int row, struct Node *placed) {
  int column, count;
  if (row == size) return 1;
  column = count = 0;
  while (column < size) {
    if (is_safe(column, placed)) count = count + ways(size, row + 1, cons(column, placed));
    column = column + 1;
  }
  return count;
}

int main() {
  show(ways(7, 0, 0));
  return 0;
}
