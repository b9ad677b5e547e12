/*---
about = "a program can solve the towers of Hanoi"
expect = "run"
stdout = "AC AB CB AC BA BC AC 7\n"
---*/
int show_digits(int n) {
  if (n > 9) show_digits(n / 10);
  return putchar('0' + (n - n / 10 * 10));
}

int show(int n) {
  show_digits(n);
  return putchar(10);
}

int move(int discs, int from, int to, int via) {
  int count;
  if (!discs) return 0;
  count = move(discs - 1, from, via, to);
  putchar(from);
  putchar(to);
  putchar(' ');
  return count + 1 + move(discs - 1, via, to, from);
}

int main() {
  show(move(3, 'A', 'C', 'B'));
  return 0;
}
