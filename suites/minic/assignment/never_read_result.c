/*---
about = "a variable that is assigned and never read does not take the register of a live one"
expect = "run"
stdout = "a"
---*/
int test(int live) {
  int unread;
  unread = live + 1;
  return live;
}

int main() {
  putchar(test('a'));
  return 0;
}
