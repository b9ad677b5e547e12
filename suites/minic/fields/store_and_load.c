/*---
about = "each field keeps its own value"
expect = "run"
stdout = "12"
---*/
struct Pair { int first; int second; };

int digit(int n) {
  return putchar('0' + n);
}

int main() {
  struct Pair *pair;
  pair = malloc(sizeof(struct Pair));
  pair->second = 2;
  pair->first = 1;
  digit(pair->first);
  digit(pair->second);
  return 0;
}
