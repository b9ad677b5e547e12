/*---
about = "fields and variables mix in a chain of assignments"
expect = "run"
stdout = "888"
---*/
struct Pair { int first; int second; };

int main() {
  struct Pair *pair;
  int n;
  pair = malloc(sizeof(struct Pair));
  pair->first = n = pair->second = '8';
  putchar(pair->first);
  putchar(n);
  putchar(pair->second);
  return 0;
}
