/*---
about = "an assignment happens though it is multiplied by 0"
expect = "run"
stdout = "a"
---*/
int main() {
  int n;
  n = 'x';
  0 * (n = 'a');
  putchar(n);
  return 0;
}
