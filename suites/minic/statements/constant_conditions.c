/*---
about = "a constant condition picks its branch"
expect = "run"
stdout = "bc"
---*/
int main() {
  if (0) putchar('a');
  else putchar('b');
  if (5) putchar('c');
  else putchar('d');
  while (0) putchar('e');
  return 0;
}
