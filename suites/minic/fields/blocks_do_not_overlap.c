/*---
about = "sizeof is large enough for every field"
expect = "run"
stdout = "8\n80\n"
---*/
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

struct Wide { int a, b, c, d, e, f, g, h; };

struct Wide *filled(int n) {
  struct Wide *w;
  w = malloc(sizeof(struct Wide));
  w->a = w->b = w->c = w->d = w->e = w->f = w->g = w->h = n;
  return w;
}

int total(struct Wide *w) {
  return w->a + w->b + w->c + w->d + w->e + w->f + w->g + w->h;
}

int main() {
  struct Wide *ones, *tens;
  ones = filled(1);
  tens = filled(10);
  show(total(ones));
  show(total(tens));
  return 0;
}
