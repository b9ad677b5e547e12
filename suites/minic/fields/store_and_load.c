/*---
about = "each field keeps its own value"
expect = "run"
stdout = "12"
---*/
struct Pair { int first; int second; };

int main() {
  struct Pair *pair;
  pair = malloc(sizeof(struct Pair));
  pair->second = '2';
  pair->first = '1';
  putchar(pair->first);
  putchar(pair->second);
  return 0;
}
