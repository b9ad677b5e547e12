/*---
about = "the result of main is the exit status"
expect = "run"
exit = 42
---*/
int main() {
  return 42;
}
