/*---
about = "a variable cannot point to a structure that is declared further down"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "struct Late *", with = "struct Early *" }
---*/
struct Early { int a; };

int main() {
  struct Late *p;
  return 0;
}

struct Late { int a; };
