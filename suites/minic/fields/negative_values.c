/*---
about = "fields keep negative and large values"
expect = "run"
stdout = "abc"
---*/
struct Pair { int first; int second; };

int main() {
  struct Pair *pair;
  pair = malloc(sizeof(struct Pair));
  pair->first = -5;
  pair->second = 2000000000;
  if (pair->first == -5) putchar('a');
  if (pair->second == 2000000000) putchar('b');
  if (pair->first < 0) putchar('c');
  return 0;
}
