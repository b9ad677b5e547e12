/*---
about = "a function can have a name that the C library uses"
expect = "run"
stdout = "ab"
---*/
int write(int c) {
  return putchar(c);
}

int exit(int c) {
  return write(c);
}

int main() {
  exit('a');
  putchar('b');
  return 0;
}
