/*---
about = "parsing alone checks no name and no type"
expect = "parse"
---*/
struct Missing *test(int a, int a) {
  return unknown(b)->c + 1->d;
}
