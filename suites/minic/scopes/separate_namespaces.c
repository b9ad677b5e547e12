/*---
about = "a structure, a field, a function and a variable can share a name"
expect = "run"
stdout = "6"
---*/
struct item { int item; };

int item(struct item *item) {
  return item->item;
}

int main() {
  struct item *p;
  p = malloc(sizeof(struct item));
  p->item = '6';
  putchar(item(p));
  return 0;
}
