/*---
about = "an else reaches its if across a loop without braces"
expect = "run"
stdout = "a"
---*/
int id(int n) {
  return n;
}

int main() {
  if (id(0)) while (0) ;
  else putchar('a');
  return 0;
}
