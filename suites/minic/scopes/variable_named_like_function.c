/*---
about = "a variable can take the name of a function that its scope does not call"
expect = "run"
stdout = "38"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int twice(int n) {
  return 2 * n;
}

int main() {
  {
    int twice;
    twice = 3;
    digit(twice);
  }
  digit(twice(4));
  return 0;
}
