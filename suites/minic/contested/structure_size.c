/*---
about = "a structure takes 8 bytes for each field"
expect = "run"
stdout = [0, 8, 16]
---*/
struct Cell { int value; };
struct Node { int value; struct Node *next; };

struct Nothing {};

int main() {
  putchar(sizeof(struct Nothing));
  putchar(sizeof(struct Cell));
  putchar(sizeof(struct Node));
  return 0;
}
