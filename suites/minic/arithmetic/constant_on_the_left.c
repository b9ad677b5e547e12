/*---
about = "+, -, * and / keep a constant on their left apart from one on their right"
expect = "run"
stdout = "abde"
---*/
int main() {
  int n;
  n = 2;
  putchar(95 + n);
  putchar(100 - n);
  putchar(50 * n);
  putchar(202 / n);
  return 0;
}
