//! Modes, files and exit codes.

use std::fs::{self, File};
use std::process::Command;

use super::{Ran, Scratch, program};

const MODES: [&[&str]; 5] = [
    &["--parse-only", "p.oat"],
    &["--type-only", "p.oat"],
    &["-S", "p.oat", "-o", "p.s"],
    &["p.oat", "-o", "p"],
    &["--interpret", "p.oat"],
];

fn statuses(source: &str) -> [i32; 5] {
    let scratch = Scratch::with(source);
    MODES.map(|mode| scratch.oat_ref(mode).status)
}

#[test]
fn each_mode_stops_at_its_phase() {
    assert_eq!(statuses(&program("", "")), [0; 5]);
    assert_eq!(statuses(&program("", "var x = 1")), [1; 5]);
    assert_eq!(statuses(&program("", "var x = !1;")), [0, 1, 1, 1, 1]);
    assert_eq!(statuses("global no_program = 1;"), [0, 0, 0, 2, 2]);
    let too_deep = format!("var x = {}1;", "-".repeat(20_000));
    assert_eq!(statuses(&program("", &too_deep)), [2; 5]);
}

#[test]
fn a_rejection_names_the_rule_and_shows_the_line_and_writes_nothing() {
    let scratch = Scratch::with(program("", "if? (string s = \"a\") { }"));
    for message in ["error[TYP_IFQ]", "p.oat:3", "if? (string s = \"a\") { }"] {
        scratch.oat_ref(MODES[3]).assert_refused(1, message);
    }
    assert!(!scratch.path("p").exists());
    assert!(!scratch.oat_ref(MODES[1]).stderr.contains('\x1b'));
}

#[test]
fn bad_usage_is_no_verdict() {
    let source = program("", "");
    let scratch = Scratch::with(&source);
    for (args, message) in [
        ("p.oat", "say what to do"),
        ("--type-only missing.oat", "cannot read missing.oat"),
        ("--type-only .", "cannot read ."),
        ("--type-only --interpret p.oat", "cannot be used with"),
        ("--type-only p.oat -- x", "--interpret"),
        ("--lang oat3 --type-only p.oat", "oat2"),
        ("--edition old --type-only p.oat", "no-default-array"),
        ("--mutant swapped-shift -S p.oat", "`swapped-shifts`"),
        ("--unchecked -S p.oat", "leave out --unchecked"),
        ("-S p.oat -o ./p.oat", "would overwrite"),
        ("-S p.oat -o missing/p.s", "cannot write missing/p.s"),
        ("p.oat -o missing/p", "missing/p"),
    ] {
        let args: Vec<_> = args.split(' ').collect();
        scratch.oat_ref(&args).assert_refused(2, message);
    }
    assert_eq!(fs::read_to_string(scratch.path("p.oat")).unwrap(), source);
}

#[test]
fn an_edition_without_default_arrays_refuses_them() {
    let scratch = Scratch::with(program("", "var a = new int[3];"));
    let check = |edition| scratch.oat_ref(&["--edition", edition, "--type-only", "p.oat"]);
    check("full").assert_quiet_success();
    check("no-default-array").assert_refused(1, "error[syntax]");
}

#[test]
fn unchecked_is_suggested_where_it_helps() {
    let body = "var rows = new int[][2]; rows[1] = new int[]{4}; print_int(rows[1][0]);";
    let scratch = Scratch::with(program("", body));
    (scratch.interpret(&["--lang", "oat1"], &[])).assert_refused(1, "--unchecked");
    let unchecked = ["--lang", "oat1", "--unchecked"];
    assert_eq!(scratch.interpret(&unchecked, &[]), Ran::new(0, "4", ""));
    assert_eq!(
        scratch.run(scratch.build(&unchecked), &[]),
        Ran::new(0, "4", "")
    );

    for hopeless in ["var x = ;", "print_int(undeclared);"] {
        scratch.write("p.oat", program("", hopeless));
        let refused = scratch.interpret(&["--lang", "oat1"], &[]);
        assert!(refused.status == 1 && !refused.stderr.contains("--unchecked"));
    }
}

#[test]
fn a_file_is_read_however_it_was_saved_and_strings_keep_their_bytes() {
    let text = program("/*---\nexpect = \"run\"\n---*/", "print_string(\"é\r\n\");");
    let marked = format!("\u{feff}{text}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    for saved in [
        marked.clone().into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        let scratch = Scratch::with(saved);
        assert_eq!(scratch.interpret(&[], &[]), Ran::new(0, "é\r\n", ""));
    }
}

#[test]
fn a_comment_that_only_looks_like_a_header_hides_nothing() {
    let scratch = Scratch::with(program(
        "/*--- one */ global g = 5; /* two ---*/",
        "print_int(g);",
    ));
    assert_eq!(scratch.interpret(&[], &[]), Ran::new(0, "5", ""));
}

#[test]
fn a_full_stdout_is_an_error() {
    let scratch = Scratch::with(program("", "for (;;) { print_int(1); }"));
    for mode in ["--interpret", "-S"] {
        let ended = Command::new(env!("CARGO_BIN_EXE_oat-ref"))
            .arg(mode)
            .arg(scratch.path("p.oat"))
            .stdout(File::create("/dev/full").unwrap())
            .output();
        assert_eq!(ended.unwrap().status.code(), Some(2));
    }
}
