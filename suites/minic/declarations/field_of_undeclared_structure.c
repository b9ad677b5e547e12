/*---
about = "a field points to a declared structure"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = "Missing", with = "Chain" }
---*/
struct Chain { int item; struct Missing *next; };

int main() {
  return 0;
}
