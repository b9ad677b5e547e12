/*---
about = "&& and || stop early in the condition of an if"
expect = "run"
stdout = "ac2efg3hi4"
---*/
int trace(int letter, int result) {
  putchar(letter);
  return result;
}

int main() {
  if (trace('a', 0) && trace('b', 1)) putchar('1');
  if (trace('c', 1) || trace('d', 1)) putchar('2');
  if (trace('e', 1) && trace('f', 0) || trace('g', 1)) putchar('3');
  if (!(trace('h', 0) || trace('i', 0))) putchar('4');
  return 0;
}
