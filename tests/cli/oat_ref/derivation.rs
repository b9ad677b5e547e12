//! `oat-ref --derivation`

use std::collections::BTreeSet;
use std::process::Command;

use oat_grade::case::Suite;
use oat_reference::{Inference, Options, Phase, Validity};
use regex::Regex;

use crate::support::{Finished, Workspace, finish};

fn derive(workspace: &Workspace, source: &str, flags: &str) -> Finished {
    workspace.write("p", source);
    let mut command = Command::new(env!("CARGO_BIN_EXE_oat-ref"));
    command
        .args(["--derivation", "p"])
        .args(flags.split_whitespace());
    finish(
        command
            .current_dir(workspace.path(""))
            .env_remove("CLICOLOR_FORCE"),
    )
}

/// The tree agrees with the checker: the same rules, and one failing path if it rejects.
#[test]
fn the_tree_of_every_built_in_case_is_what_the_checker_did() {
    let options = Options {
        record_tree: true,
        ..Options::default()
    };
    for name in ["oat2", "oat1", "minic", "recspl"] {
        let language = oat_reference::language(name).unwrap();
        for case in Suite::load(language, &[]).unwrap().cases {
            let analysis = language.analyse(&case.source(), Phase::Types, &options);
            let (id, tree) = (&case.id, &analysis.tree);
            let rules = BTreeSet::from_iter(tree.iter().filter_map(|it| it.rule));
            assert_eq!(rules, analysis.rules(), "{id}");
            assert!(
                tree.iter()
                    .all(|it| it.rule.is_some() || it.premise.is_some()),
                "{id}"
            );

            let path = Vec::from_iter(tree.iter().filter(|it| it.validity == Validity::Fails));
            assert!(path.iter().map(|it| it.depth).eq(0..path.len()), "{id}");
            let innermost = analysis
                .rejection
                .as_ref()
                .and_then(|it| it.trail().first());
            let last = path.last().and_then(|it: &&Inference| it.premise.as_ref());
            assert_eq!(last, innermost, "{id}");
        }
    }
}

#[test]
fn each_language_shows_where_its_derivation_stops() {
    let programs = [
        (
            "oat2",
            "int f(string? s) {\r\n  return length(\r\n    array_of_string(s));\r\n}",
        ),
        ("oat1", "void f() {\n  while (1 + 2) {}\n  return;\n}"),
        (
            "minic",
            "struct s { int a; };\nint main() {\n  struct s *p;\n  p = 0;\n  return p;\n}",
        ),
        ("recspl", "main text V_t ,\nbegin V_t = sqrt ( 2 ) ; end"),
    ];
    let trees = programs.map(|(language, source)| {
        let shown = derive(&Workspace::new(), source, &format!("--lang {language}"));
        assert!(
            shown.exit == Some(1) && shown.stderr.starts_with("error["),
            "{shown:#?}"
        );
        shown.stdout
    });
    insta::assert_snapshot!(trees.join("\n"));
}

#[test]
fn a_well_typed_program_exits_0_and_one_that_does_not_parse_has_no_tree() {
    let workspace = Workspace::new();
    let shown = derive(&workspace, "int f() { return 1; }", "");
    assert!(
        shown.exit == Some(0) && shown.stdout.contains("p is well typed"),
        "{shown:#?}"
    );
    derive(&workspace, "int f() { return 1; }", "-o tree.txt");
    assert_eq!(workspace.read("tree.txt"), shown.stdout);

    let waived = derive(
        &workspace,
        "int f() { return true; }",
        "--mutant TYP_RETT.subtype",
    );
    assert!(
        waived.stdout.contains("(not checked) subtype: bool ≤ int"),
        "{waived:#?}"
    );

    let llvmlite = "define i64 @main() {\n  ret i64 0\n}\n";
    derive(&workspace, llvmlite, "--lang llvmlite").assert_refused("no typing derivations");

    let broken = derive(&workspace, "int f( {", "-o tree.html");
    assert!(broken.exit == Some(1) && broken.stderr.contains("error[syntax]"));
    assert!(broken.stdout.is_empty() && !workspace.path("tree.html").exists());
}

#[test]
fn the_deepest_program_gives_short_lines_and_a_page() {
    let workspace = Workspace::new();
    let source = format!("bool f() {{ return {}1; }}", "!".repeat(9_990));
    let shown = derive(&workspace, &source, "");
    assert_eq!(shown.exit, Some(1));
    assert!(shown.stdout.lines().all(|line| line.chars().count() < 250));
    assert_eq!(derive(&workspace, &source, "-o tree.html").exit, Some(1));
    assert_eq!(
        workspace.read("tree.html").matches(">TYP_UOP</a>").count(),
        9_990
    );
}

#[test(needs = program("chromium"))]
fn the_page_has_every_rule_once_keeps_source_as_text_and_has_no_dead_link() {
    let workspace = Workspace::new();
    let print = "print_string(string_cat(\"<img src=x>\", string_of_int(a[0] * a[1] + 2)));\n";
    let source = format!("int f(int[] a) {{\n{}return a;\n}}", print.repeat(3));
    let outline = derive(&workspace, &source, "").stdout;
    derive(&workspace, &source, "-o tree.html");
    let page = workspace.in_browser("tree.html");
    assert!(page.contains("&lt;img src=x&gt;") && !page.contains("<img"));
    assert_eq!(page.matches("class=\"why\"").count(), 1);

    let found = |pattern, text| {
        let pattern = Regex::new(pattern).unwrap();
        let mut found = Vec::from_iter(pattern.captures_iter(text).map(|it| it[1].to_owned()));
        found.sort();
        found
    };
    let drawn = found(r##"class="rule" href="#(\w+)"##, &page);
    assert_eq!(drawn, found(r" ((?:TYP|SUB|WF)_\w+)  ", &outline));
    let (links, targets) = (
        found(r##"href="#(\w+)"##, &page),
        found(r#"id="(\w+)"#, &page),
    );
    assert!(links.contains(&"D3".into()));
    assert!(links.iter().all(|link| targets.contains(link)));
}
