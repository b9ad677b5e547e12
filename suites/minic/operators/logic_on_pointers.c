/*---
about = "&& and || take pointers, and give 0 or 1"
expect = "run"
stdout = "1010"
---*/
struct Cell { int value; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Cell *some, *none;
  some = malloc(sizeof(struct Cell));
  none = 0;
  digit(some && some);
  digit(some && none);
  digit(none || some);
  digit(none || none);
  return 0;
}
