/*---
about = "a variable that is assigned and never read does not take the register of a live one"
expect = "run"
stdout = "a"
---*/
int main() {
  int live, unread;
  live = 'a';
  unread = 'x';
  putchar(live);
  return 0;
}
