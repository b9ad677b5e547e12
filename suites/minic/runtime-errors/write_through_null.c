/*---
about = "assigning to a field of the null pointer stops the program"
expect = "runtime-error"
---*/
struct Pair { int first; int second; };

int set(struct Pair *pair) {
  return pair->second = 65;
}

int main() {
  set(0);
  return 0;
}
