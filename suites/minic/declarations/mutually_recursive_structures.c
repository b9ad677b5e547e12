/*---
about = "a field cannot point to a structure that is declared further down"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "struct Egg *", with = "struct Hen *" }
---*/
struct Hen { struct Egg *child; };
struct Egg { struct Hen *parent; };

int main() {
  return 0;
}
