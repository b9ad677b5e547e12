/*---
about = "the condition of an if is evaluated though its branches are empty"
expect = "run"
stdout = "abcd"
---*/
int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  if (trace('a', 1)) ;
  if (trace('b', 0)) {} else {}
  if (trace('c', 0)) ;
  else putchar('d');
  return 0;
}
