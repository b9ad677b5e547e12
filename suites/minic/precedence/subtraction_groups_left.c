/*---
about = "+ and - group to the left"
expect = "run"
stdout = [3, 7]
---*/
int main() {
  putchar(9 - 4 - 2);
  putchar(9 - 4 + 2);
  return 0;
}
