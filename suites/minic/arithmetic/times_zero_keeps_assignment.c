/*---
about = "an assignment happens though it is multiplied by 0"
expect = "run"
stdout = "04"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 1;
  digit(0 * (n = 4));
  digit(n);
  return 0;
}
