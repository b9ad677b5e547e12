/*---
about = "&& and || take pointers, and give 0 or 1"
expect = "run"
stdout = [1, 0, 1, 0]
---*/
struct Cell { int value; };

int main() {
  struct Cell *some, *none;
  some = malloc(sizeof(struct Cell));
  none = 0;
  putchar(some && some);
  putchar(some && none);
  putchar(none || some);
  putchar(none || none);
  return 0;
}
