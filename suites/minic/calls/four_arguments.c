/*---
about = "the third argument goes in %rdx and the fourth in %rcx, for the caller as for the callee"
expect = "run"
stdout = "a"
---*/
int fourth(int a, int b, int c, int d) {
  return d;
}

int main() {
  putchar(fourth('x', 'y', 'z', 'a'));
  return 0;
}
