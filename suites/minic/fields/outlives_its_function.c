/*---
about = "a block stays valid after the function that allocated it returns"
expect = "run"
stdout = "12"
---*/
struct Cell { int value; };

struct Cell *make(int n) {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  cell->value = n;
  return cell;
}

int main() {
  struct Cell *a, *b;
  a = make('1');
  b = make('2');
  putchar(a->value);
  putchar(b->value);
  return 0;
}
