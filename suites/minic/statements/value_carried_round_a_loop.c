/*---
about = "a variable that is read only in the next round keeps its value"
expect = "run"
stdout = "adc"
---*/
int main() {
  int previous, n;
  previous = 'a';
  n = 3;
  while (n) {
    int next;
    putchar(previous);
    previous = 'a' + n;
    next = n - 1;
    n = next;
  }
  return 0;
}
