/*---
about = "reading a field of the null pointer stops the program"
expect = "runtime-error"
---*/
struct Cell { int value; };

int get(struct Cell *cell) {
  return cell->value;
}

int main() {
  putchar(get(0));
  return 0;
}
