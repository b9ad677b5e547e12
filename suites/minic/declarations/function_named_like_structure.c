/*---
about = "a function can have the name of a structure"
expect = "run"
stdout = "7"
---*/
struct seven { int a; };

int seven() {
  return '7';
}

int main() {
  putchar(seven());
  return 0;
}
