/*---
about = "no function has to contain a return"
expect = "accept"
---*/
struct Cell { int value; };

struct Cell *nothing() {}
int main() {}
