/*---
about = "declarations may follow main"
expect = "run"
stdout = "a"
---*/
int main() {
  putchar('a');
  return 0;
}

struct Late { int a; };

int late(struct Late *p) {
  return main() + p->a;
}
