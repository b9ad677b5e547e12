/*---
about = "a parameter points to a declared structure"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "Missing", with = "Known" }
---*/
struct Known { int a; };

int test(struct Missing *p) {
  return 0;
}

int main() {
  return 0;
}
