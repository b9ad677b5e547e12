/*---
about = "structures are told apart by name, not by their fields"
expect = "type-error"
violates = "EQUIV_STRUCT.same_name"
fix = { replace = "struct Feet *", with = "struct Metres *" }
---*/
struct Metres { int amount; };
struct Feet { int amount; };

int main() {
  struct Metres *a;
  struct Feet *b;
  a = b;
  return 0;
}
