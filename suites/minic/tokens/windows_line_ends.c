/*---
about = "lines may end in a carriage return and a line feed"
expect = "run"
stdout = "a"
line_ends = "crlf"
---*/
int main() {
  // a comment
  putchar('a');
  return 0;
}
