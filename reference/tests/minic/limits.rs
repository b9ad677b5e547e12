//! Every pass survives a program near the limit of nesting, and one past it gets a clear error.

use oat_reference::limits::MAX_NESTING;
use oat_reference::{DiagnosticKind, Ending, Options};

use crate::{analyse, minic, program, watch};

const DECLARATIONS: &str = "struct S { struct S *next; }; int id(int n) { return n; }";
const START: &str = "int n; struct S *p; p = malloc(8); p->next = p;";

#[test]
fn nesting() {
    for (levels, [before, inside, after]) in [
        (1, ["(", "1", ")"]),
        (1, ["- ", "1", ""]),
        (1, ["!", "1", ""]),
        (1, ["", "1", " + 1"]),
        (1, ["", "1", " && 1"]),
        (2, ["1 + (", "1", ")"]),
        (1, ["n = ", "1", ""]),
        (1, ["id(", "1", ")"]),
        (1, ["", "p", "->next"]),
        (1, ["{ int n; ", ";", "}"]),
        (1, ["if (1) ", "1", ""]),
        (1, ["if (0) ; else ", "1", ""]),
        (1, ["while (0) ", "1", ""]),
    ] {
        let shape = |n: usize| {
            let (before, after) = (before.repeat(n), after.repeat(n));
            program(DECLARATIONS, &format!("{START} {before}{inside}{after};"))
        };
        let deep = shape(MAX_NESTING / levels - 4);
        assert_eq!(watch(&deep).ending, Ending::Exit(0));
        assert!(
            minic()
                .compile(deep.as_bytes(), &Options::default())
                .is_ok()
        );
        for n in [MAX_NESTING + 1, 3 * MAX_NESTING] {
            let refusal = analyse(&shape(n)).rejection.map(|it| it.kind);
            assert_eq!(
                refusal,
                Some(DiagnosticKind::Limit),
                "{before}{inside}{after}"
            );
        }
    }
}
