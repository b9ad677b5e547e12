/*---
about = "an inner block assigns the variables of outer ones"
expect = "run"
stdout = "6"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int outer;
  {
    int inner;
    inner = 5;
    {
      outer = inner + 1;
    }
  }
  digit(outer);
  return 0;
}
