/*---
about = "the first true condition of a chain wins"
expect = "run"
stdout = "abcd"
---*/
int grade(int n) {
  if (n > 8) return 'a';
  else if (n > 5) return 'b';
  else if (n > 2) return 'c';
  else return 'd';
}

int main() {
  putchar(grade(9));
  putchar(grade(6));
  putchar(grade(3));
  putchar(grade(0));
  return 0;
}
