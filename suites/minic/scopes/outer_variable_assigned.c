/*---
about = "an inner block assigns the variables of outer ones"
expect = "run"
stdout = "a"
---*/
int main() {
  int outer;
  {
    int inner;
    inner = 'a';
    {
      outer = inner;
    }
  }
  putchar(outer);
  return 0;
}
