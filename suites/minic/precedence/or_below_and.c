/*---
about = "&& binds tighter than ||"
expect = "run"
stdout = [1, 1]
---*/
int main() {
  putchar(1 || 1 && 0);
  putchar(0 && 0 || 1);
  return 0;
}
