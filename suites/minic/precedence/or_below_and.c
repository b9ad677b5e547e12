/*---
about = "&& binds tighter than ||"
expect = "run"
stdout = "11"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  digit(1 || 1 && 0);
  digit(0 && 0 || 1);
  return 0;
}
