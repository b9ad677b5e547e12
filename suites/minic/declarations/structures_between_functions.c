/*---
about = "structures and functions are declared in any order"
expect = "run"
stdout = "1"
---*/
int one() {
  return '1';
}

struct Inner { int n; };

int get(struct Inner *p) {
  return p->n;
}

struct Outer { struct Inner *inner; };

int main() {
  struct Outer *p;
  p = malloc(sizeof(struct Outer));
  p->inner = malloc(sizeof(struct Inner));
  p->inner->n = one();
  putchar(get(p->inner));
  return 0;
}
