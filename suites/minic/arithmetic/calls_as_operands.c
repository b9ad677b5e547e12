/*---
about = "a partial result survives the calls that follow it"
expect = "run"
stdout = "a"
---*/
int id(int n) {
  return n;
}

int main() {
  putchar(id(109) - id(3) * (id(9) - (id(2) + id(3))));
  return 0;
}
