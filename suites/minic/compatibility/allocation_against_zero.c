/*---
about = "the allocator's result is compared with 0 and with itself"
expect = "run"
stdout = "010"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(malloc(8) == 0);
  digit(0 != malloc(8));
  digit(malloc(8) == malloc(8));
  return 0;
}
