/*---
about = "structures and functions are declared in any order"
expect = "run"
stdout = "1"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int one() {
  return 1;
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
  digit(get(p->inner));
  return 0;
}
