/*---
about = "a function with an empty endless loop can be compiled"
expect = "run"
stdout = "0"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int spin(int n) {
  if (n) while (1) ;
  return 0;
}

int main() {
  digit(spin(0));
  return 0;
}
