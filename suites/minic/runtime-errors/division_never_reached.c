/*---
about = "a division by the constant 0 does no harm until it runs"
expect = "run"
stdout = "a"
---*/
int id(int n) {
  return n;
}

int main() {
  if (id(0)) putchar(1 / 0);
  putchar('a');
  return 0;
}
