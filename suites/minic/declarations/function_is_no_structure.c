/*---
about = "the name of a function is not that of a structure"
expect = "type-error"
violates = "WF_STRUCT.declared"
fix = { replace = " make ", with = " Known " }
---*/
struct Known { int a; };

int make() {
  return 0;
}

struct make *test() {
  return 0;
}

int main() {
  return 0;
}
