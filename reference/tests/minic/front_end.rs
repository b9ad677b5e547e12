//! Diagnostics, contested points and editions.

use oat_reference::{Options, Phase};

use crate::{analyse, minic, program};

const CELL: &str = "struct Cell { int value; };";

#[test]
fn a_type_error_shows_its_line_its_premise_and_both_types() {
    let source = program(CELL, "struct Cell *cell;\nputchar(cell);");
    let rejection = analyse(&source).rejection.unwrap();
    let shown = rejection.render("x.c", source.as_bytes(), false);
    for part in [
        "error[TYP_CALL]",
        "x.c:4:9",
        "putchar(cell);",
        "expected int, found struct Cell *",
        "TYP_CALL.compatible",
    ] {
        assert!(shown.contains(part), "{part} is not in {shown}");
    }
}

#[test]
fn habits_from_c_get_their_own_messages() {
    for (source, message) in [
        (program("int count;", ""), "no global variables"),
        (program("", "int n = 1;"), "no initial value"),
        (program("", "1; int n;"), "at the start of a block"),
        (program("", "int n; (n) = 1;"), "no parentheses"),
        (program("", "019;"), "is octal"),
    ] {
        let rejection = analyse(&source).rejection.unwrap();
        assert!(rejection.message.contains(message), "{rejection}");
    }
}

#[test]
fn a_point_is_touched_only_where_compilers_can_differ() {
    for (body, point) in [
        ("int n; n = - -1;", None),
        ("int n; n = --1;", Some("double-minus")),
        ("int a, b; a = b = (1 + (a = 2));", None),
        ("int a; if (!a = 2);", Some("assignment-as-operand")),
        ("struct Cell *p; p = (0); putchar(00);", None),
        ("struct Cell *p; p = '\\x00';", Some("respelled-null")),
        ("malloc(2 * sizeof(struct Cell));", None),
        ("putchar(sizeof(struct Cell));", Some("structure-size")),
        ("{ int putchar; } putchar(1);", None),
        ("int putchar; putchar(1);", Some("shadowed-function")),
        ("struct Cell *p; (p = malloc(8)) == 0;", None),
        ("0 != malloc(8);", Some("allocation-and-zero")),
        ("0x7fffffff;", None),
        ("0x80000000;", Some("literal-range")),
    ] {
        let analysis = analyse(&program(CELL, body));
        let points: Vec<_> = analysis.points.iter().map(|it| it.as_str()).collect();
        assert_eq!(analysis.rejection, None, "{body}");
        assert_eq!(points, Vec::from_iter(point), "{body}");
    }
}

#[test]
fn the_older_edition_has_another_allocator() {
    let sbrk = &minic().editions()[1];
    let options = Options {
        edition: Some(sbrk),
        ..Options::default()
    };
    let source = program("int sbrk(int my_malloc) {}", "malloc(8);");
    let adapted = minic().adapt(source.as_bytes(), sbrk);
    let expected = program("int malloc(int my_malloc) {}", "sbrk(8);");
    assert_eq!(adapted, expected.as_bytes());
    assert!(
        minic()
            .compile(&adapted, &options)
            .unwrap()
            .contains("call sbrk\n")
    );

    let unadapted = program("", "malloc(8);");
    let analysis = minic().analyse(unadapted.as_bytes(), Phase::Types, &options);
    assert_eq!(analysis.rejection.unwrap().code(), "TYP_CALL");
}
