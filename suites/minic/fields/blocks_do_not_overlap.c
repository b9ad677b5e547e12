/*---
about = "sizeof is large enough for every field"
expect = "run"
stdout = "ab"
---*/
struct Wide { int a, b, c, d, e, f, g, h; };

int main() {
  struct Wide *first, *second;
  first = malloc(sizeof(struct Wide));
  second = malloc(sizeof(struct Wide));
  first->e = 'a';
  first->h = 'b';
  second->a = 'x';
  second->b = 'x';
  second->c = 'x';
  second->d = 'x';
  second->e = 'x';
  second->f = 'x';
  second->g = 'x';
  putchar(first->e);
  putchar(first->h);
  return 0;
}
