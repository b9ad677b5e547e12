/*---
about = "-> applies to the result of a call, which is made once"
expect = "run"
stdout = "aab"
---*/
struct Cell { int value; };

struct Cell *announce(struct Cell *cell) {
  putchar('a');
  return cell;
}

int main() {
  struct Cell *cell;
  cell = malloc(sizeof(struct Cell));
  announce(cell)->value = 'b';
  putchar(announce(cell)->value);
  return 0;
}
