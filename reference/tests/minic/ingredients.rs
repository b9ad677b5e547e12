//! The ingredients of a program, and the edits that take one out.

use oat_reference::{Ingredient, Options, RunInput};

use crate::{minic, program};

fn ingredient(source: &str, phrase: &str) -> Option<Ingredient> {
    let all = minic().ingredients_in(source.as_bytes(), &Options::default());
    all.into_iter().find(|it| it.to_string() == phrase)
}

fn output(source: &str) -> Vec<u8> {
    let (options, mut stdout) = (Options::default(), Vec::new());
    let run = minic().interpret(
        source.as_bytes(),
        &options,
        &RunInput::default(),
        &mut stdout,
    );
    run.unwrap_or_else(|refusal| panic!("{refusal} in {source}"));
    stdout
}

#[test]
fn an_ingredient_is_told_from_its_near_miss() {
    for (phrase, with, without) in [
        (
            "an assignment `x = e` in which `e` still needs the old `x`",
            "n = 9 - n;",
            "n = n - 9;",
        ),
        ("`>=` used as a value", "n = n >= 1;", "if (n >= 1 && n);"),
        ("`&&` used as a condition", "if (!(n && n));", "!(n && n);"),
        (
            "a comparison with a constant on its left",
            "-5 < n;",
            "n < 5;",
        ),
        ("`if` with a pointer", "if (malloc(8));", "if (n);"),
        (
            "keeping a variable across a call",
            "putchar(1); n;",
            "putchar(n);",
        ),
    ] {
        let has = |body| ingredient(&program("", &format!("int n; n = 1; {body}")), phrase);
        assert_eq!(
            (has(with).is_some(), has(without)),
            (true, None),
            "{phrase}"
        );
    }
}

#[test]
fn the_first_way_to_take_an_ingredient_out_keeps_the_meaning() {
    let body = "int n; n = 0x5; n = 9 - (2 - n); putchar((4 < n) >= (n < 0));
        { int n; n = '\\x07'; putchar(-n); } if (n && 1) putchar(n);";
    let source = program("", body);
    for phrase in [
        "an assignment `x = e` in which `e` still needs the old `x`",
        "a comparison used as a value",
        "a comparison with a constant on its left",
        "`>=`",
        "binary `-`",
        "unary `-`",
        "`&&` used as a condition",
        "a variable that hides another",
        "a character literal with an escape",
    ] {
        let unwanted = ingredient(&source, phrase).expect(phrase);
        let edited = minic().without_ingredient(source.as_bytes(), unwanted);
        assert_eq!(output(&edited[0]), [1, 249, 12], "{}", edited[0]);
        assert!(edited.iter().all(|it| ingredient(it, phrase).is_none()));
    }
}

#[test]
fn what_has_no_other_spelling_gives_way_to_a_value_of_its_type() {
    let source = program("struct S { int f; };", "struct S *p; p = malloc(8);");
    let unwanted = ingredient(&source, "a call of the allocator").unwrap();
    let edited = minic().without_ingredient(source.as_bytes(), unwanted);
    assert_eq!(edited, [source.replace("malloc(8)", "0")]);
}
