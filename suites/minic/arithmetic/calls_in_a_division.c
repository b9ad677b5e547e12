/*---
about = "both operands of a division can be calls"
expect = "run"
stdout = "a"
---*/
int id(int n) {
  return n;
}

int main() {
  putchar(id(109) - id(3) * (id(9) - id(20) / id(4)));
  return 0;
}
