/*---
about = "the types in an inner block are checked"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "Missing", with = "Known" }
---*/
struct Known { int a; };

int main() {
  while (0) {
    int n;
    struct Missing *p;
  }
  return 0;
}
