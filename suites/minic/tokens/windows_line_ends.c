/*---
about = "a carriage return is a blank, so lines may end as on Windows"
expect = "run"
stdout = "a"
line_ends = "crlf"
---*/
int main() {
  // a comment
  putchar('a');
  return 0;
}
