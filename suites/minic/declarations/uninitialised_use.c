/*---
about = "the type checker does not ask whether a variable has a value"
expect = "accept"
---*/
struct Cell { int value; };

int main() {
  struct Cell *cell;
  int n;
  return cell->value + n;
}
