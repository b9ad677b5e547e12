/*---
about = "a function may be named like a register or an instruction"
expect = "run"
stdout = "3"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int rax() {
  return 1;
}

int ret() {
  return 2;
}

int movq(int rsp) {
  return rsp;
}

int main() {
  digit(movq(rax() + ret()));
  return 0;
}
