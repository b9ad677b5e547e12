/*---
about = "what follows the first closing mark is program text"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "outer \u002A/", with = "" }
---*/
int main() {
  /* outer /* inner */ outer */
  return 0;
}
