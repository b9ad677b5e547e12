/*---
about = "a variable points to a declared structure, even if it is never used"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "Missing", with = "Known" }
---*/
struct Known { int a; };

int main() {
  struct Missing *p;
  return 0;
}
