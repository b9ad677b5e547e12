/*---
about = "a function can have the name of a structure"
expect = "run"
stdout = "7"
---*/
int digit(int n) {
  return putchar('0' + n);
}

struct seven { int a; };

int seven() {
  return 7;
}

int main() {
  digit(seven());
  return 0;
}
