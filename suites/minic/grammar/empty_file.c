/*---
about = "a file with no declaration parses"
expect = "parse"
---*/
// Nothing is declared here.
