/*---
about = "&& and || stop early when their value is not used"
expect = "run"
stdout = "bc"
---*/
int id(int n) {
  return n;
}

int main() {
  id(0) && putchar('a');
  id(1) && putchar('b');
  id(0) || putchar('c');
  id(1) || putchar('d');
  return 0;
}
