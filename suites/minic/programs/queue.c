/*---
about = "a program can merge three queues of numbers"
expect = "run"
stdout = "2\n3\n4\n5\n6\n8\n9\n10\n12\n15\n16\n18\n20\n24\n25\n27\n30\n32\n36\n"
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

struct Queue { struct Node *front, *back; };

struct Queue *singleton(int value) {
  struct Queue *queue;
  queue = malloc(sizeof(struct Queue));
  queue->front = queue->back = cons(value, 0);
  return queue;
}

int advance(struct Queue *queue, int least, int factor) {
  struct Node *last;
  last = cons(least * factor, 0);
  queue->back->next = last;
  queue->back = last;
  if (queue->front->value == least) queue->front = queue->front->next;
}

int smaller(int a, int b) {
  if (a < b) return a;
  else return b;
}

int main() {
  struct Queue *twos, *threes, *fives;
  int left;
  twos = singleton(2);
  threes = singleton(3);
  fives = singleton(5);
  left = 20;
  while (left = left - 1) {
    int least;
    least = smaller(twos->front->value, smaller(threes->front->value, fives->front->value));
    show(least);
    advance(twos, least, 2);
    advance(threes, least, 3);
    advance(fives, least, 5);
  }
  return 0;
}
