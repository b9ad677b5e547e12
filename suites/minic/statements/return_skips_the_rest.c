/*---
about = "nothing after a return runs"
expect = "run"
stdout = "1"
---*/
int test() {
  {
    return '1';
  }
  putchar('x');
  return '2';
}

int main() {
  putchar(test());
  return 0;
}
