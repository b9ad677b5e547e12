/*---
about = "a field name has its own position in each structure"
expect = "run"
stdout = "12345"
---*/
struct Forward { int x; int y; };
struct Backward { int y; int z; int x; };

int main() {
  struct Forward *f;
  struct Backward *b;
  f = malloc(sizeof(struct Forward));
  b = malloc(sizeof(struct Backward));
  f->x = '1';
  f->y = '2';
  b->x = '3';
  b->y = '4';
  b->z = '5';
  putchar(f->x);
  putchar(f->y);
  putchar(b->x);
  putchar(b->y);
  putchar(b->z);
  return 0;
}
