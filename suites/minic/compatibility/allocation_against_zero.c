/*---
about = "the allocator's result is compared with 0 and with itself"
expect = "run"
stdout = [0, 1, 0]
---*/
int main() {
  putchar(malloc(8) == 0);
  putchar(0 != malloc(8));
  putchar(malloc(8) == malloc(8));
  return 0;
}
