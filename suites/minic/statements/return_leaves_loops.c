/*---
about = "a return leaves every loop around it"
expect = "run"
stdout = "a"
---*/
int find(int n) {
  while (n) {
    while (n) {
      return 'a';
    }
    putchar('x');
  }
  return 'y';
}

int main() {
  putchar(find(1));
  return 0;
}
