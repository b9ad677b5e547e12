/*---
about = "a name may start with a keyword, or be one in capitals"
expect = "run"
stdout = "a"
---*/
int main() {
  int integer, iffy, returned, sizeof_, While;
  integer = 'a';
  iffy = integer;
  returned = iffy;
  sizeof_ = returned;
  While = sizeof_;
  putchar(While);
  return 0;
}
