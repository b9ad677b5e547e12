/*---
about = "an else belongs to the closest if"
expect = "run"
stdout = ".y.x."
---*/
int test(int a, int b) {
  if (a)
    if (b) putchar('x');
    else putchar('y');
  return putchar('.');
}

int main() {
  test(0, 0);
  test(1, 0);
  test(1, 1);
  return 0;
}
