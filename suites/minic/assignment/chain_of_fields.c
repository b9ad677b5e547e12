/*---
about = "fields and variables mix in a chain of assignments"
expect = "run"
stdout = "888"
---*/
struct Pair { int first; int second; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Pair *pair;
  int n;
  pair = malloc(sizeof(struct Pair));
  pair->first = n = pair->second = 8;
  digit(pair->first);
  digit(n);
  digit(pair->second);
  return 0;
}
