/*---
about = "both kinds of comment are skipped"
expect = "run"
stdout = "ab"
---*/
// putchar('x');
int main() {
  putchar('a'); // putchar('y');
  /* putchar('z');
     putchar('z'); */
  putchar(/**/ 'b' /*** stars * and / slashes ***/);
  return 0;
}
