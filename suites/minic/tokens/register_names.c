/*---
about = "a function may be named like a register or an instruction"
expect = "run"
stdout = "ab"
---*/
int rax() {
  return 'a';
}

int ret() {
  return 'b';
}

int movq(int rsp) {
  return putchar(rsp);
}

int main() {
  movq(rax());
  movq(ret());
  return 0;
}
