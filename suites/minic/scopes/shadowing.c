/*---
about = "an inner variable hides an outer one, and leaves it unchanged"
expect = "run"
stdout = "321"
---*/
int main() {
  int n;
  n = '1';
  {
    int n;
    n = '2';
    {
      int n;
      n = '3';
      putchar(n);
    }
    putchar(n);
  }
  putchar(n);
  return 0;
}
