/*---
about = "int and pointer fields alternate without harming each other"
expect = "run"
stdout = "12345"
---*/
struct Cell { int value; };

struct Mixed { int a; struct Cell *p; int b; struct Cell *q; int c; };

int main() {
  struct Mixed *m;
  m = malloc(sizeof(struct Mixed));
  m->p = malloc(sizeof(struct Cell));
  m->q = malloc(sizeof(struct Cell));
  m->a = '1';
  m->b = '2';
  m->c = '3';
  m->p->value = '4';
  m->q->value = '5';
  putchar(m->a);
  putchar(m->b);
  putchar(m->c);
  putchar(m->p->value);
  putchar(m->q->value);
  return 0;
}
