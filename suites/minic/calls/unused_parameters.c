/*---
about = "a parameter that is never read does not disturb the others"
expect = "run"
stdout = "3"
---*/
int third(int a, int b, int c, int d) {
  a = '9';
  return c;
}

int main() {
  putchar(third('1', '2', '3', '4'));
  return 0;
}
