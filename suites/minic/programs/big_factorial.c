/*---
about = "a program can compute 40 factorial as a list of digits"
expect = "run"
stdout = "815915283247897734345611269596115894272000000000"
---*/
struct Node { int value; struct Node *next; };

struct Node *cons(int value, struct Node *next) {
  struct Node *node;
  node = malloc(sizeof(struct Node));
  node->value = value;
  node->next = next;
  return node;
}

int rem(int a, int b) {
  return a - a / b * b;
}

struct Node *scale(struct Node *number, int factor, int carry) {
  if (!number && !carry) return 0;
  if (number) {
    carry = carry + number->value * factor;
    number = number->next;
  }
  return cons(rem(carry, 10), scale(number, factor, carry / 10));
}

int print(struct Node *number) {
  if (number->next) print(number->next);
  return putchar('0' + number->value);
}

int main() {
  struct Node *product;
  int n;
  product = cons(1, 0);
  n = 1;
  while ((n = n + 1) <= 40) product = scale(product, n, 0);
  print(product);
  return 0;
}
