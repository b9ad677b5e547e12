/*---
about = "== and != group to the left"
expect = "run"
stdout = "10"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(2 == 2 == 1);
  digit(3 != 2 == 2);
  return 0;
}
