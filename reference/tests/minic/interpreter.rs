//! How runs end, and what they depend on.

use oat_reference::{Budget, Ending, Options, RunInput};

use crate::{minic, program, run_with, watch};

const DECLARATIONS: &str = "
    struct S { int a; struct S *next; };
    int add(int a, int b) { return a + b; }
    int get(struct S *s) { return s->a; }
    int bump(struct S *s) { return s->a = s->a + 1; }
    int silent() { }
    int down(int n) { if (n) return down(n - 1); return 7; }";

fn with_variables(body: &str) -> String {
    let start = "int n, unset; struct S *p, *q; n = 1;
        p = malloc(sizeof(struct S)); q = malloc(sizeof(struct S)); p->a = q->a = 1;";
    program(DECLARATIONS, &format!("{start}\n{body}"))
}

#[test]
fn dependence_on_unspecified_behaviour_is_noticed() {
    for (body, finding) in [
        ("n + 2147483647;", "32 bits"),
        ("65536 * 65536;", "32 bits"),
        ("-(-2147483647 - n);", "32 bits"),
        ("(-2147483647 - n) / -1;", "32 bits"),
        ("unset == unset;", "before it is assigned"),
        ("!p->next;", "before it is assigned"),
        (
            "while (n < 3) { int x; if (n == 2) x; x = n = n + 1; }",
            "before it is assigned",
        ),
        ("n = silent();", "without `return`"),
        ("add(putchar(97), putchar(98));", "order"),
        ("n + (n = 2);", "order"),
        ("(n = 2) + n;", "order"),
        ("get(p) + bump(p);", "order"),
        ("add(bump(p), 1 + get(p));", "order"),
        ("p->next = p = q;", "order"),
        ("p < q;", "is the greater"),
        ("0 < p;", "is the greater"),
        ("p = malloc(8); p->next = 0;", "outside the block"),
        ("malloc(0);", "not positive"),
        ("down(60000);", "too deeply"),
    ] {
        let found = Vec::from_iter(watch(&with_variables(body)).unspecified);
        assert!(
            matches!(found[..], [only] if only.contains(finding)),
            "{body} {found:?}"
        );
    }
}

#[test]
fn what_only_resembles_it_is_not() {
    for body in [
        "n + 2147483646; -2147483647 - n;",
        "unset = 1; unset;",
        "silent();",
        "add(putchar(97), get(p));",
        "putchar(97) && putchar(98); putchar(putchar(97));",
        "get(p) + get(p) + bump(q);",
        "n = n + 1; p->a = bump(p);",
        "down(3) + down(4);",
        "p <= p; p == q; n < 2;",
    ] {
        let run = watch(&with_variables(body));
        assert_eq!(
            (run.ending, run.unspecified.first()),
            (Ending::Exit(0), None),
            "{body}"
        );
    }
}

#[test]
fn main_without_return_gives_zero_but_cannot_be_relied_on() {
    let run = watch("int main() { 5; }");
    assert_eq!((run.ending, run.unspecified.len()), (Ending::Exit(0), 1));
}

#[test]
fn recursion_is_not_limited_by_the_native_stack() {
    let source = with_variables("return down(2000000);");
    assert_eq!(
        run_with(&source, RunInput::default()).ending,
        Ending::Exit(7)
    );
}

#[test]
fn a_budget_ends_loops_and_recursion() {
    let input = RunInput {
        budget: Some(Budget { steps: 1000 }),
        ..RunInput::default()
    };
    for body in ["while (1);", "main();"] {
        let ending = run_with(&program("", body), input).ending;
        assert_eq!(ending, Ending::Exhausted("steps"));
    }
}

#[test]
fn a_full_output_ends_the_run() {
    let source = program("", "while (1) putchar(97);");
    let (options, input) = (Options::default(), RunInput::default());
    let run = minic().interpret(source.as_bytes(), &options, &input, &mut &mut [0; 4][..]);
    assert_eq!(run.unwrap().ending, Ending::OutputRefused);
}
