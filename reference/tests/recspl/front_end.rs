//! What the suite cannot show: diagnostics, contested points and editions.

use oat_reference::{Edition, Options, Phase};

use crate::{analyse, function, program, recspl, verdict};

fn points(source: &str) -> Vec<&'static str> {
    let points = analyse(source).points.into_iter();
    points.map(|point| point.as_str()).collect()
}

#[test]
fn a_type_error_names_its_line_premise_and_types() {
    let source = "main\nnum V_n ,\nbegin\n  V_n = sqrt ( \"Four\" ) ;\nend\n";
    let rejection = analyse(source).rejection.unwrap();
    insta::assert_snapshot!(rejection.render("root.txt", source.as_bytes(), false), @r#"
    error[OP_UNOP]: the operand has the wrong type
     --> root.txt:4:9
      |
    4 |   V_n = sqrt ( "Four" ) ;
      |         ^^^^^^^^^^^^^^^ expected num, found text
      |
      = note: the premise OP_UNOP.operand does not hold
      = note: needed by ASSIGN_TERM.defined, for INSTRUC.command, for PROG.algo
    "#);
}

#[test]
fn scopes_are_checked_before_types() {
    let source = program("V_n = \"One\" ; print V_lost ;", "");
    assert_eq!(verdict(source), "SCOPE_VARIABLE");
}

#[test]
fn numbers_have_one_spelling() {
    let of = |number| verdict(program(&format!("print {number} ;"), ""));
    for good in "0 7 -7 100 0.5 -0.05 10.01 -123456789012345678901.5".split(' ') {
        assert_eq!(of(good), "accepted", "{good}");
    }
    for bad in "-0 00 -01 0.0 -0.0 00.5 1. .1 1.10 1.2.3 - --1 1-1 1a inf NaN".split(' ') {
        assert_eq!(of(bad), "syntax", "{bad}");
    }
}

#[test]
fn only_a_leading_case_header_is_skipped() {
    let header = "/*---\nexpect = \"accept\"\n---*/\n";
    assert_eq!(verdict(format!("{header}main begin end")), "accepted");
    assert_eq!(verdict(format!("main {header}begin end")), "syntax");
    assert_eq!(verdict("/* comment */ main begin end"), "syntax");
}

#[test]
fn unportable_spacing_is_contested() {
    for (commands, outcome, expected) in [
        ("V_n < input ;\r\n\tskip ;", "accepted", &[][..]),
        ("V_n <input ;", "accepted", &["input-spacing"]),
        ("V_n <\ninput ;", "accepted", &["input-spacing"]),
        ("V_n=add(1,-2);", "accepted", &["token-spacing"]),
        ("print\"Hi\" ;", "accepted", &["token-spacing"]),
        ("print1 ;", "syntax", &["token-spacing"]),
        ("printf ;", "syntax", &[]),
    ] {
        let source = program(commands, "");
        assert_eq!(verdict(&source), outcome, "{commands}");
        assert_eq!(points(&source), expected, "{commands}");
    }
}

#[test]
fn any_return_but_one_in_last_place_is_contested() {
    let branch = "if eq ( 1 , 1 ) then begin return 1 ; end else begin end ;";
    for (commands, expected) in [
        ("skip ; return 1 ;", &[][..]),
        ("skip ;", &["missing-return"]),
        ("return 1 ; skip ;", &["early-return"]),
        (&format!("{branch} return 2 ;"), &["early-return"]),
        ("V_t = 1 ;", &[]),
    ] {
        let source = program("", &function("num F_f", commands, ""));
        assert_eq!(points(&source), expected, "{commands}");
    }
}

#[test]
fn one_edition_asks_a_num_function_for_a_return_of_its_own() {
    let inner = function("num F_g", "return 1 ;", "");
    let source = program("", &function("num F_f", "skip ;", &inner));
    for edition in recspl().editions() {
        let options = Options {
            edition: Some(edition),
            ..Options::default()
        };
        let source = recspl().adapt(source.as_bytes(), edition);
        let analysis = recspl().analyse(&source, Phase::Types, &options);
        let blamed = analysis.rejection.and_then(|it| it.premise());
        let expected = (edition.name == "return-required").then_some("DECL.returns");
        assert_eq!(blamed.map(|premise| premise.as_str()), expected);
    }
}

#[test]
fn compiling_checks_the_program_and_then_points_to_the_interpreter() {
    let refusal = |source: String| recspl().compile(source.as_bytes(), &Options::default());
    let ill_typed = refusal(program("V_t = 1 ;", "")).unwrap_err();
    assert_eq!(ill_typed.code(), "ASSIGN_TERM");
    let well_typed = refusal(program("skip ;", "")).unwrap_err();
    assert!(!well_typed.is_rejection() && well_typed.message.contains("--interpret"));
}

#[test]
fn a_name_that_clashes_without_its_prefix_is_contested() {
    for (header, expected) in [
        ("void F_f", &[][..]),
        ("void F_n", &["bare-name"]),
        ("void F_main", &["bare-name"]),
    ] {
        let source = program("", &function(header, "skip ;", ""));
        assert_eq!(points(&source), expected, "{header}");
    }
    assert_eq!(points("main num V_begin , begin end"), ["bare-name"]);
}

#[test]
fn one_edition_has_parameters_declared_outside_their_function() {
    let edition = Edition::named(recspl(), "outer-parameters");
    let options = Options {
        edition,
        ..Options::default()
    };
    let blamed = |source: &[u8]| {
        let rejection = recspl().analyse(source, Phase::Types, &options).rejection;
        rejection.map(|it| it.code())
    };
    let function = function("void F_f", "print V_a ;", "");
    let source = format!("main\nnum V_b ,\nbegin end {function}");
    let adapted = recspl().adapt(source.as_bytes(), edition.unwrap());
    assert!(adapted.starts_with(b"main num V_a , num V_c ,\nnum V_b ,\n"));
    assert_eq!(blamed(source.as_bytes()), Some("SCOPE_VARIABLE"));
    assert_eq!(blamed(&adapted), None);
    // That edition would declare the name that this program lacks.
    let outside = program("print V_a ;", &function);
    assert_eq!(points(&outside), ["parameter-declaration"]);
}
