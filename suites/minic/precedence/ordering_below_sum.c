/*---
about = "+ and - bind tighter than the orderings"
expect = "run"
stdout = [1, 1, 1, 0]
---*/
int main() {
  putchar(3 < 2 + 2);
  putchar(5 - 1 > 3);
  putchar(2 >= 3 - 2);
  putchar(2 + 2 <= 3);
  return 0;
}
