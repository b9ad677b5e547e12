//! Each behaviour mutant misbehaves, and in the same way compiled and interpreted.

use oat_reference::MutantKind;
use rayon::prelude::*;

use super::Scratch;

/// It meets every such mistake. The number of arguments chooses a bad index to end with.
const PROGRAM: &str = r#"
struct Pair { int x; int y }
global pair = new Pair { y = 1; x = 2 };
global table = new int[]{1, 2};
global shadowed = 1;

void show(int n) { print_int(n); print_string(" "); return; }
void pick(bool b) { if (b) { show(1); } else { show(0); } return; }
void early() { if (true) { return; } show(0); return; }
void shadow() { var shadowed = 2; return; }
int loud() { show(7); return 1; }
string? loud_text() { show(8); return "a"; }
int endless() { for (;;) { return 1; } return 0; }
int eight(int a, int b, int c, int d, int e, int f, int g, int h) { return g - h; }

int program(int argc, string[] argv) {
  show(4294967296); show(65536 * 65536); show(-8 >> 1); show(3 [|] 1); show(~1);
  pick(1 <= 1); pick(-1 < 1); pick(1 << 63 < 1); pick(true | true); pick(!true);
  show(new Pair { y = 1; x = 2 }.x); show(pair.x); show(new int[]{1, 2}[0]); show(table[0]);
  show(new int[2]{i -> 5}[1]); show(new int[1][0]);
  for (var i = 0; i < 2; i = i + 1;) { show(i); }
  while (false) { show(9); }
  if? (string s = string null) { show(1); } else { show(2); }
  if? (string t = loud_text()) { }
  if (loud() == 1) { show(length(new int[loud()]{j -> j})); }
  early(); shadow(); show(shadowed); show(endless()); show(eight(1, 2, 3, 4, 5, 6, 7, 8));
  if (argc == 1) { show(table[2]); }
  if (argc == 2) { show(table[-1]); }
  table[2] = 0;
  return 0;
}
"#;

const ARGUMENTS: [&[&str]; 3] = [&[], &["1"], &["1", "2"]];

#[test]
fn backend_and_interpreter_make_each_mistake_alike() {
    let interpreted =
        |scratch: &Scratch, flags: &[&str]| ARGUMENTS.map(|args| scratch.interpret(flags, args));
    let right = interpreted(&Scratch::with(PROGRAM), &[]);
    let mut mutants = oat_reference::language("oat2").unwrap().mistakes();
    mutants.retain(|mutant| mutant.kind == MutantKind::Behaviour);
    assert!(mutants.len() >= 15);

    mutants.par_iter().for_each(|mutant| {
        let (scratch, flags) = (Scratch::with(PROGRAM), ["--mutant", mutant.name]);
        let executable = scratch.build(&flags);
        let wrong = ARGUMENTS.map(|args| scratch.run(&executable, args));
        assert_eq!(wrong, interpreted(&scratch, &flags), "{}", mutant.name);
        assert_ne!(wrong, right, "{}", mutant.name);
    });
}
