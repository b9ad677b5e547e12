/*---
about = "an inner variable hides an outer one, and leaves it unchanged"
expect = "run"
stdout = "321"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int n;
  n = 1;
  {
    int n;
    n = 2;
    {
      int n;
      n = 3;
      digit(n);
    }
    digit(n);
  }
  digit(n);
  return 0;
}
