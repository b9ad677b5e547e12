/*---
about = "reading a field of the null pointer stops the program"
expect = "runtime-error"
stdout = "A"
---*/
struct Cell { int value; };

int get(struct Cell *cell) {
  return cell->value;
}

int main() {
  putchar(65);
  putchar(get(0));
  putchar(66);
  return 0;
}
