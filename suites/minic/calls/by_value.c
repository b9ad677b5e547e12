/*---
about = "assigning to a parameter does not change the argument"
expect = "run"
stdout = "ab"
---*/
int change(int n) {
  n = 'a';
  return n;
}

int main() {
  int n;
  n = 'b';
  putchar(change(n));
  putchar(n);
  return 0;
}
