/*---
about = "-> can take variables that are spilled to the stack"
expect = "run"
stdout = ">>dcba"
---*/
struct Cell { int value; };

int main() {
  struct Cell *p, *q, *r, *s;
  int a, b, c, d;
  p = malloc(sizeof(struct Cell));
  q = malloc(sizeof(struct Cell));
  r = malloc(sizeof(struct Cell));
  s = malloc(sizeof(struct Cell));
  a = 'a';
  b = 'b';
  c = 'c';
  d = 'd';
  putchar('>');
  p->value = a;
  q->value = b;
  r->value = c;
  s->value = d;
  putchar('>');
  a = s->value;
  b = r->value;
  c = q->value;
  d = p->value;
  putchar(a);
  putchar(b);
  putchar(c);
  putchar(d);
  return 0;
}
