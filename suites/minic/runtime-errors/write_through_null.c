/*---
about = "assigning to a field of the null pointer stops the program"
expect = "runtime-error"
stdout = "A"
---*/
struct Pair { int first; int second; };

int set(struct Pair *pair) {
  return pair->second = 65;
}

int main() {
  putchar(65);
  set(0);
  putchar(66);
  return 0;
}
