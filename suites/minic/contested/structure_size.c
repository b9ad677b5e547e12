/*---
about = "a structure takes 8 bytes for each field"
expect = "run"
stdout = "0\n8\n16\n"
---*/
struct Cell { int value; };
struct Node { int value; struct Node *next; };

int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  if (n < 0) {
    putchar('-');
    n = -n;
  }
  show_digits(n);
  return putchar(10);
}

struct Nothing {};

int main() {
  show(sizeof(struct Nothing));
  show(sizeof(struct Cell));
  show(sizeof(struct Node));
  return 0;
}
