/*---
about = "there are no shifts"
expect = "syntax-error"
violates = "syntax"
fix = { replace = "1 << ", with = "1 < " }
---*/
int main() {
  1 << 3;
  return 0;
}
