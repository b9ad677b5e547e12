/*---
about = "words that only C reserves, such as for and break, are names"
expect = "run"
stdout = "a"
---*/
int main() {
  int for, do, char, break;
  for = 'a';
  do = for;
  char = do;
  break = char;
  putchar(break);
  return 0;
}
