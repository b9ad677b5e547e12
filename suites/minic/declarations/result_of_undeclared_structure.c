/*---
about = "a result points to a declared structure"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "Missing", with = "Known" }
---*/
struct Known { int a; };

struct Missing *test() {
  return 0;
}

int main() {
  return 0;
}
