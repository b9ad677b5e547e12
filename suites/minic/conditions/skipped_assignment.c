/*---
about = "an assignment in a skipped operand does not happen"
expect = "run"
stdout = "ab"
---*/
int main() {
  int no, n;
  no = 0;
  n = 'a';
  no && (n = 'x');
  putchar(n);
  no || (n = 'b');
  putchar(n);
  return 0;
}
