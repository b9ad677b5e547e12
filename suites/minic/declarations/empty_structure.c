/*---
about = "a structure may have no fields"
expect = "accept"
---*/
struct Nothing {};

int main() {
  struct Nothing *p;
  p = 0;
  return 0;
}
