/*---
about = "a function gives back the callee-saved registers that it uses"
expect = "run"
exit = 7
---*/
int busy(int n) {
  int a, b, c, d, e, f, g, h, i, j, k, l;
  a = n + 1;
  b = n + 2;
  c = n + 3;
  d = n + 4;
  e = n + 5;
  f = n + 6;
  g = n + 7;
  h = n + 8;
  i = n + 9;
  j = n + 10;
  k = n + 11;
  l = n + 12;
  return a + b + c + d + e + f + g + h + i + j + k + l;
}

int main() {
  int kept;
  kept = 7;
  busy(100);
  return kept;
}
