/*---
about = "== and != bind tighter than &&"
expect = "run"
stdout = "010"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(0 && 0 == 0);
  digit(2 == 2 && 3);
  digit(0 && 1 != 1);
  return 0;
}
