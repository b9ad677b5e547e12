/*---
about = "without braces, a body is one statement"
expect = "run"
stdout = "bd"
---*/
int id(int n) {
  return n;
}

int main() {
  if (id(0)) putchar('a');
  putchar('b');
  while (id(0)) putchar('c');
  putchar('d');
  return 0;
}
