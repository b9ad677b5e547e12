/*---
about = "nothing after a return runs"
expect = "run"
stdout = "1"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int test() {
  {
    return 1;
  }
  putchar('x');
  return 2;
}

int main() {
  digit(test());
  return 0;
}
