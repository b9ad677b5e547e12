/*---
about = "the last line can be a comment with no newline"
expect = "run"
---*/
int main() {
  return 0;
}
// the end