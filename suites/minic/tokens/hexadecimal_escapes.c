/*---
about = "an escape such as '\\x41' is the character with that code"
expect = "run"
stdout = "Ak~"
---*/
int main() {
  putchar('\x41');
  putchar('\x6b');
  putchar('\x7E');
  if ('\x00') putchar('x');
  return 0;
}
