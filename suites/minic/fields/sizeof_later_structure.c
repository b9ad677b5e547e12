/*---
about = "sizeof cannot name a structure that is declared further down"
expect = "type-error"
violates = "TYP_SIZEOF.declared"
fix = { replace = " Late)", with = " Early)" }
---*/
struct Early { int a; };

int reserve() {
  malloc(sizeof(struct Late));
  return 0;
}

struct Late { int a; };

int main() {
  return 0;
}
