/*---
about = "every character of a long name counts"
expect = "run"
stdout = "1"
---*/
int main() {
  int a_name_that_is_longer_than_thirty_two_characters_1;
  int a_name_that_is_longer_than_thirty_two_characters_2;
  a_name_that_is_longer_than_thirty_two_characters_1 = '1';
  a_name_that_is_longer_than_thirty_two_characters_2 = '2';
  putchar(a_name_that_is_longer_than_thirty_two_characters_1);
  return 0;
}
