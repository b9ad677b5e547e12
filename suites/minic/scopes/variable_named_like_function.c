/*---
about = "a variable can take the name of a function that its scope does not call"
expect = "run"
stdout = "ab"
---*/
int letter() {
  return 'b';
}

int main() {
  {
    int letter;
    letter = 'a';
    putchar(letter);
  }
  putchar(letter());
  return 0;
}
