//! What students hand in, and what becomes of it.

use std::fs;
use std::os::unix::fs::symlink;

use super::super::{ILL_TYPED, with_suite};
use super::{MAKEFILE, PERFECT, lenient, zip};

#[test]
fn a_bad_submission_gets_a_row_and_stops_nobody() {
    let workspace = with_suite();
    workspace.write("class/built/hw5/Makefile", MAKEFILE);
    workspace.write("class/built/hw5/source", PERFECT);
    let inner = zip(&[("work\\oatc", lenient().as_bytes())]);
    workspace.write(
        "class/zipped.zip",
        zip(&[("inner.zip", &inner), ("__MACOSX/._inner.zip", b"")]),
    );
    workspace.write(
        "class/broken/Makefile",
        "all:\n\t@echo 'Error: unbound x'; false\n",
    );
    workspace.write("class/damaged.zip", &inner[..40]);
    workspace.write("class/prose/README", "No compiler yet.");
    fs::create_dir(workspace.path("class/empty")).unwrap();

    let run = workspace.run_class("");
    assert_eq!(run.exit, Some(1), "{run:#?}");
    let expected = [
        "broken build-failed 0.0",
        "built graded 100.0",
        "damaged bad-archive 0.0",
        "empty empty 0.0",
        "prose no-compiler 0.0",
        "zipped graded 66.67",
    ];
    assert_eq!(workspace.rows(), expected);
    assert!(
        workspace
            .read("out/students/broken/report.txt")
            .contains("Error: unbound x")
    );
    assert!(
        run.stdout.contains("1 of 2 fail the rule TYP_WHILE"),
        "{run:#?}"
    );
    assert!(!workspace.path("class/built/hw5/oatc").exists());
}

#[test]
fn an_archive_can_neither_escape_nor_expand_without_bound() {
    let workspace = with_suite();
    let outside = workspace.path("escaped");
    workspace.write(
        "class/absolute.zip",
        zip(&[(outside.to_str().unwrap(), b"x")]),
    );
    workspace.write("class/climbs.zip", zip(&[("../../escaped", b"x")]));
    let nested = (0..20).fold(zip(&[("x", b"")]), |inner, _| zip(&[("again.zip", &inner)]));
    workspace.write("class/nested.zip", nested);
    // The size that the directory states for the only entry is 24 bytes after its signature.
    for (name, size) in [("huge", 1_u32 << 30), ("lies", 1)] {
        let mut archive = zip(&[("oatc", PERFECT.as_bytes())]);
        let entry = archive
            .windows(4)
            .rposition(|it| it == b"PK\x01\x02")
            .unwrap();
        archive[entry + 24..][..4].copy_from_slice(&size.to_le_bytes());
        workspace.write(&format!("class/{name}.zip"), archive);
    }
    workspace.run_class("");
    let expected = [
        "absolute bad-archive 0.0",
        "climbs bad-archive 0.0",
        "huge too-large 0.0",
        "lies bad-archive 0.0",
        "nested too-large 0.0",
    ];
    assert_eq!(workspace.rows(), expected);
    assert!(!outside.exists());
}

#[test]
fn a_submission_cannot_borrow_from_another() {
    let workspace = with_suite();
    workspace.write("class/honest/oatc", PERFECT);
    let honest = workspace.path("class/honest/oatc");
    fs::create_dir(workspace.path("class/links")).unwrap();
    symlink(&honest, workspace.path("class/links/oatc")).unwrap();
    let copies = format!("all:\n\tcp {} oatc\n", honest.display());
    workspace.write("class/copies/Makefile", copies);
    let run = workspace.run_class("");
    let rows = workspace.rows();
    assert_eq!(rows[1..], ["honest graded 100.0", "links empty 0.0"]);
    if !run.stdout.contains("without a protection") {
        assert_eq!(rows[0], "copies build-failed 0.0");
    }
}

#[test]
fn the_skeleton_fills_in_and_the_overlay_replaces() {
    let workspace = with_suite();
    workspace.write("skeleton/src/source", lenient());
    workspace.write("overlay/Makefile", MAKEFILE.replace("source", "src/source"));
    workspace.write("class/loose/source", PERFECT);
    workspace.write("class/own_makefile/Makefile", "all:\n\tfalse\n");
    workspace.run_class("--skeleton skeleton --overlay overlay");
    assert_eq!(
        workspace.rows(),
        ["loose graded 100.0", "own_makefile graded 66.67"]
    );
}

#[test]
fn what_may_be_our_fault_gives_no_score_and_not_zero() {
    let workspace = with_suite();
    workspace.write("class/fine/oatc", PERFECT);
    workspace.write(
        "class/needs/Makefile",
        "all:\n\t@echo \"ocamlfind: Package num not found\"; false\n",
    );
    workspace.write("class/tarred.tar.gz", "");
    assert_eq!(workspace.run_class("").exit, Some(2));
    assert_eq!(
        workspace.rows(),
        [
            "fine graded 100.0",
            "needs ungraded null",
            "tarred ungraded null"
        ]
    );
    assert!(!workspace.read("out/canvas.csv").contains("needs"));
}

#[test]
fn only_staff_see_a_hidden_case() {
    let workspace = with_suite();
    workspace.write("suite/secret/telltale.oat", ILL_TYPED);
    workspace.write("oat-grade.toml", super::super::platforms::RUBRIC);
    workspace.write("class/a/oatc", lenient());
    workspace.run_class("");
    assert!(workspace.read("out/staff/a.json").contains("telltale"));
    let reports: Vec<_> = fs::read_dir(workspace.path("out/students/a"))
        .unwrap()
        .collect();
    assert_eq!(reports.len(), 4);
    for report in reports {
        assert!(
            !fs::read_to_string(report.unwrap().path())
                .unwrap()
                .contains("telltale")
        );
    }
}
