/*---
about = "a pointer is compared with no constant but 0"
expect = "type-error"
violates = "TYP_NULL.zero"
fix = { replace = "= 1;", with = "= 0;" }
---*/
struct Cell { int value; };

int test(struct Cell *cell) {
  return cell == 1;
}

int main() {
  return 0;
}
