/*---
about = "a comment can hold any text"
expect = "run"
stdout = "a"
---*/
// Déjà vu: "quotes", 'marks' and $ @ #
int main() {
  putchar('a'); /* naïve → */
  return 0;
}
