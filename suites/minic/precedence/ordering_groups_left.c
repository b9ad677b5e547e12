/*---
about = "the orderings group to the left"
expect = "run"
stdout = [0, 1, 1]
---*/
int main() {
  putchar(3 > 2 > 2);
  putchar(1 < 3 < 2);
  putchar(3 <= 2 <= 1);
  return 0;
}
