/*---
about = "an argument survives the calls in the other arguments"
expect = "run"
stdout = "5"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int subtract(int a, int b) {
  return a - b;
}

int main() {
  digit(subtract(subtract(20, 3), subtract(subtract(15, 2), 1)));
  return 0;
}
