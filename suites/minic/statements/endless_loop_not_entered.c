/*---
about = "a function with an empty endless loop can be compiled"
expect = "run"
stdout = "a"
---*/
int spin(int n) {
  if (n) while (1) ;
  return 'a';
}

int main() {
  putchar(spin(0));
  return 0;
}
