/*---
about = "a name may start with a keyword, or be one in capitals"
expect = "run"
stdout = "9"
---*/
int digit(int n) {
  return putchar('0' + n);
}

int main() {
  int integer, iffy, returned, sizeof_, While;
  integer = iffy = returned = sizeof_ = While = 3;
  digit(integer + iffy + While);
  return 0;
}
