/*---
about = "the type of every parameter is checked"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "Missing", with = "Known" }
---*/
struct Known { int a; };

int test(int n, struct Known *p, struct Missing *q) {
  return 0;
}

int main() {
  return 0;
}
