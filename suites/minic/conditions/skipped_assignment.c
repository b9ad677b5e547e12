/*---
about = "an assignment in a skipped operand does not happen"
expect = "run"
stdout = "13"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int id(int n) {
  return n;
}

int main() {
  int n;
  n = 1;
  id(0) && (n = 2);
  digit(n);
  id(0) || (n = 3);
  digit(n);
  return 0;
}
