//! Which program is graded, and whose fault it is when there is none.

use std::fs;

use super::super::with_suite;
use super::{CLASS, MAKEFILE, PERFECT, lenient};
use crate::support::{Workspace, finish};

impl Workspace {
    /// A submission with a perfect `source`, whose Makefile has these lines.
    fn builds(&self, who: &str, target: &str, commands: &[&str]) {
        self.write(&format!("class/{who}/source"), PERFECT);
        let commands = commands.join("\n\t@");
        self.write(
            &format!("class/{who}/Makefile"),
            format!("{target}:\n\t@{commands}\n"),
        );
    }

    fn fails(&self, who: &str, message: &str) {
        self.write(&format!("class/{who}/message"), format!("{message}\n"));
        self.builds(who, "all", &["cat message >&2", "false"]);
    }
}

#[test]
fn what_the_build_made_is_graded_and_nothing_older() {
    let workspace = with_suite();
    let native = fs::read("/bin/true").unwrap();
    let elsewhere = ["mkdir -p _build/bin", "cp -p source _build/bin/main.exe"];
    for (who, old) in [("native", native), ("script", lenient().into())] {
        workspace.builds(&format!("{who}_same"), "oatc", &["cp source oatc"]);
        workspace.builds(&format!("{who}_other"), "all", &elsewhere);
        workspace.builds(
            &format!("{who}_broken"),
            "oatc",
            &[&format!("echo 'Error: {who}'"), "false"],
        );
        for way in ["same", "other", "broken"] {
            workspace.write(&format!("class/{who}_{way}/oatc"), &old);
        }
    }
    workspace.builds("wrapped", "all", &["echo . $$PWD/source > engine"]);
    workspace.write("class/wrapped/oatc", "#!/bin/sh\n. \"${0%/*}/engine\"\n");
    workspace.builds("own_source", "all", &["chmod +x oatc"]);
    workspace.write("class/own_source/oatc", PERFECT);
    workspace.builds(
        "stray",
        "all",
        &["cp source check.sh", "echo 'main.c:1: error: x'", "false"],
    );
    workspace.builds("idle", "all", &["true"]);
    workspace.builds("tested", "all", &["cp source oatc", "false"]);
    workspace.run_class("");
    workspace.assert_outcomes(&[
        ("native_same graded 100.0", ""),
        ("script_same graded 100.0", ""),
        ("native_other graded 100.0", ""),
        ("script_other graded 100.0", ""),
        ("native_broken build-failed 0.0", "Error: native"),
        ("script_broken build-failed 0.0", "Error: script"),
        ("wrapped graded 100.0", ""),
        ("own_source graded 100.0", ""),
        ("stray build-failed 0.0", "error: x"),
        ("idle ungraded null", "the build made no executable"),
        ("tested graded 100.0", "but built the compiler"),
    ]);
}

#[test(needs = program("bash"))]
fn a_script_saved_on_windows_runs_as_meant() {
    let workspace = with_suite();
    let saved = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    workspace.write("class/a/Makefile", saved(MAKEFILE));
    workspace.write("class/a/source", saved(PERFECT));
    workspace.run_class("");
    workspace.assert_outcomes(&[("a graded 100.0", "")]);

    workspace.write("alone/engine", PERFECT);
    let wrapper = "#!/usr/bin/env bash\nset -eu\nsh \"${BASH_SOURCE[0]%/*}/engine\" \"$@\"\n";
    for script in [saved(wrapper), PERFECT.replace('\n', "\r\n")] {
        workspace.script("alone/oatc", &script);
        let grade = workspace.grade("--impl alone/oatc --suite suite --profile plain");
        assert_eq!(grade.score, 100.0);
    }
}

#[test]
fn what_the_machine_lacks_gives_no_score_and_not_zero() {
    let workspace = with_suite();
    workspace.builds("tool", "all", &["absent-tool build"]);
    workspace.fails("library", "ocamlfind: Package `num' not found");
    workspace.fails(
        "header",
        "a.c:1:10: fatal error: gmp.h: No such file\n 1 | #include <gmp.h>",
    );
    workspace.fails(
        "dune",
        "Error: Version 9.0 of the dune language is not supported.",
    );
    workspace.fails("java", "error: release version 21 not supported");
    workspace.fails("ocaml", "Error: Unbound value String.starts_with");
    workspace.fails("network", "curl: (6) Could not resolve host: example.org");
    workspace.builds("case", "all", &["cp Source oatc"]);
    workspace.fails(
        "own_header",
        "a.c:1:10: fatal error: a.h: No such file\n 1 | #include \"a.h\"",
    );
    workspace.fails(
        "own",
        "3 | failwith \"version not supported\"\nError: Unbound value x",
    );
    workspace.write("class/runtime/oatc", "#!/usr/bin/env absent-runtime\n");
    assert_eq!(workspace.run_class("").exit, Some(2));
    workspace.assert_outcomes(&[
        ("tool ungraded null", "absent-tool"),
        ("library ungraded null", "this machine lacks"),
        ("header ungraded null", "this machine lacks"),
        ("dune ungraded null", "too old"),
        ("java ungraded null", "too old"),
        ("ocaml ungraded null", "too old"),
        ("network ungraded null", "--allow-network"),
        ("case ungraded null", "another spelling"),
        ("own_header build-failed 0.0", "zero"),
        ("own build-failed 0.0", "zero"),
        ("runtime ungraded null", "`absent-runtime`"),
    ]);
    assert!(!workspace.read("out/canvas.csv").contains("tool"));
}

#[test]
fn a_warning_is_no_sign_where_an_error_stopped_the_build() {
    let workspace = with_suite();
    let alert = "File \"old.ml\", line 1:\nAlert deprecated: Old\n\nIt needs OCaml 3.12 or so.\n";
    let error = |what: &str| format!("File \"new.ml\", line 2:\nError: {what}\n");
    workspace.fails("alert", &format!("{alert}{}", error("Unbound module Lst")));
    workspace.fails("buried", &(error("Unbound value y") + &alert.repeat(99)));
    workspace.fails(
        "c",
        "cc1: warning: unrecognized command-line option '-Wx'\na.c:1:2: error: no 'z' here",
    );
    workspace.fails("only", "Warning: /data: Permission denied");
    workspace.fails(
        "after",
        &format!("{alert}sh: 1: yacc: not found\n{}", error("Syntax error")),
    );
    workspace.fails(
        "cause",
        &format!(
            "Warning: zip is not installed\n{}",
            error("Unbound module Zip")
        ),
    );
    workspace.run_class("");
    workspace.assert_outcomes(&[
        ("alert build-failed 0.0", "Unbound module Lst"),
        ("buried build-failed 0.0", "Unbound value y"),
        ("c build-failed 0.0", "no 'z' here"),
        ("only ungraded null", "containment refused"),
        ("after ungraded null", "yacc"),
        ("cause ungraded null", "this machine lacks"),
    ]);
}

#[test(needs = program("dune"))]
fn a_type_error_under_dune_is_the_students() {
    let workspace = with_suite();
    workspace.builds("a", "all", &["dune build ./oatc.bc"]);
    workspace.write("class/a/dune-project", "(lang dune 2.0)");
    workspace.write("class/a/dune", "(executable (name oatc) (modes byte))");
    workspace.write("class/a/oatc.ml", "let () = exit true");
    workspace.run_class("");
    workspace.assert_outcomes(&[("a build-failed 0.0", "has type bool")]);
    assert!(!workspace.read("out/staff/a.json").contains("--allow-read"));
}

#[test]
fn what_a_project_of_staffs_prints_as_it_builds_is_no_sign() {
    let workspace = with_suite();
    let makefile = "oatc:\n\t@absent-$$$$ || sh ./part.ml\n\t@cp source oatc\n";
    let project = |folder: &str, part: &str| {
        workspace.write(&format!("{folder}/Makefile"), makefile);
        workspace.write(&format!("{folder}/source"), PERFECT);
        workspace.write(&format!("{folder}/part.ml"), part);
    };
    let says = |error: &str| format!("echo 'File \"part.ml\", line 1:\nError: {error}'; false");
    project("class/own", &says("Syntax error"));
    project("class/typo", &says("Unbound value List.lenght"));
    project("class/tool", "other-tool");
    project("sound", "true");
    project("unsound", "false");
    for flags in ["--skeleton sound", "--solution sound"] {
        workspace.run_class(&format!("--regrade {flags}"));
        workspace.assert_outcomes(&[
            ("own build-failed 0.0", "Syntax error"),
            ("typo build-failed 0.0", "List.lenght"),
            ("tool ungraded null", "other-tool"),
        ]);
    }
    workspace.run_class("--skeleton unsound");
    let rows = workspace.rows();
    assert!(rows.iter().all(|it| it.contains("ungraded")), "{rows:?}");
}

#[test]
fn an_error_that_much_of_the_class_shares_is_the_machines() {
    let workspace = with_suite();
    for (line, who) in ["a", "b", "c"].into_iter().enumerate() {
        workspace.fails(who, &format!("main.c:{line}: error: something strange"));
        let place = format!("File \"main.ml\", line {line}:\nError: Syntax error");
        workspace.fails(&format!("own_{who}"), &place);
    }
    workspace.run_class("");
    let rows = workspace.rows();
    assert!(
        rows[..3].iter().all(|it| it.ends_with("ungraded null")),
        "{rows:?}"
    );
    assert!(
        rows[3..].iter().all(|it| it.ends_with("build-failed 0.0")),
        "{rows:?}"
    );
    assert!(
        workspace
            .concerns("a")
            .contains("3 builds fail with the same error")
    );

    // No shard sees enough of the class to tell.
    for index in 1..=3 {
        workspace.run(&format!("{CLASS} --shard {index}/3 --out part{index}"));
    }
    workspace.run("merge part1 part2 part3 --out merged");
    assert_eq!(workspace.files("merged"), workspace.files("out"));
}

#[test]
fn nobody_is_scored_where_staffs_solution_does_not_build() {
    let workspace = with_suite();
    workspace.builds("a", "oatc", &["cp source oatc"]);
    workspace.write("solution/Makefile", MAKEFILE);
    let refused = workspace.run_class("--solution solution");
    refused.assert_refused("staff's solution solution does not work here");
    assert!(!workspace.path("out/staff").exists());

    workspace.write("solution/source", PERFECT);
    assert_eq!(workspace.run_class("--solution solution").exit, Some(0));
}

#[test(needs = protection(oat_grade::process::Protection::Files))]
fn a_build_reads_the_tools_state_in_home_and_nothing_else_there() {
    let workspace = with_suite();
    for file in [
        ".opam/config",
        ".cargo/registry/x",
        ".cargo/credentials.toml",
        ".other/x",
    ] {
        workspace.write(&format!("home/{file}"), "");
    }
    let home = workspace.path("home");
    let reads = "cat ~/.opam/config $$OPAMROOT/config ~/.cargo/registry/x ~/.other/x";
    let secret = format!("! cat {}/.cargo/credentials.toml", home.display());
    workspace.builds(
        "a",
        "oatc",
        &[reads, &secret, "! touch ~/.opam/new", "cp source oatc"],
    );
    let mut command = workspace.command(&format!("{CLASS} --out out --allow-read home/.other"));
    let run = finish(command.env("HOME", &home).env_remove("OPAMROOT"));
    assert_eq!(run.exit, Some(0), "{run:#?}");
    assert!(home.join(".opam/config").exists());
}

#[test]
fn a_retry_alone_waits_for_a_build() {
    let workspace = with_suite();
    fs::create_dir(workspace.path("log")).unwrap();
    let log = workspace.path("log").display().to_string();
    // The compiler stalls once, during the build, and then works only if the build is over.
    let stalls = format!(
        "if grep -qs -- 'global status' \"$@\"; then
           if mkdir {log}/stalled; then sleep 60; else [ -e {log}/built ] || exit 1; fi
         fi\ncase $1"
    );
    workspace.write("class/a/oatc", PERFECT.replacen("case $1", &stalls, 1));
    let waits =
        format!("until [ -e {log}/stalled ]; do sleep 0.1; done; sleep 1.5; touch {log}/built");
    workspace.builds("b", "oatc", &[&waits, "cp source oatc"]);
    workspace.run_class("--jobs 2 --wall-timeout 1 --allow-write log");
    assert_eq!(workspace.rows(), ["a graded 100.0", "b graded 100.0"]);
}
