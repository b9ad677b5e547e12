/*---
about = "a comment ends at the first closing mark"
expect = "run"
stdout = "ab"
---*/
int main() {
  /* one /* two */
  putchar('a');
  /*/ still inside */
  putchar('b');
  return 0;
}
