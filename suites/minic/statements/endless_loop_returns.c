/*---
about = "a while whose condition is a constant can be left by a return"
expect = "run"
stdout = "a"
---*/
int test() {
  while (1) return 'a';
}

int main() {
  putchar(test());
  return 0;
}
