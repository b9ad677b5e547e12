//! What students hand in, and what becomes of it.

use std::fs;
use std::os::unix::fs::symlink;

use super::super::{ILL_TYPED, with_suite};
use super::{MAKEFILE, PERFECT, compressed, lenient, tar, zip};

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
    assert_eq!(run.exit, Some(2), "{run:#?}");
    workspace.assert_outcomes(&[
        ("broken build-failed 0.0", "zero: build failed"),
        ("built graded 100.0", ""),
        ("damaged ungraded null", "damaged.zip cannot be opened"),
        ("empty ungraded null", "holds no files"),
        ("prose ungraded null", "README"),
        ("zipped graded 66.67", ""),
    ]);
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
    let mut header = ::tar::Header::new_gnu();
    header.set_path("oatc").unwrap();
    header.set_size(5 << 30);
    header.set_cksum();
    workspace.write("class/vast.tar", header.as_bytes());
    header.as_old_mut().name[..10].copy_from_slice(b"../escaped");
    header.set_size(0);
    header.set_cksum();
    workspace.write("class/rises.tar", header.as_bytes());
    workspace.run_class("");
    workspace.assert_outcomes(&[
        ("absolute ungraded null", "leads out of its folder"),
        ("climbs ungraded null", "leads out of its folder"),
        ("rises ungraded null", "leads out of its folder"),
        ("huge ungraded null", "more than 256 MiB"),
        ("vast ungraded null", "too large"),
        ("lies ungraded null", "larger than"),
        ("nested ungraded null", "more than 16 archives"),
    ]);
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
    assert_eq!(rows[1..], ["honest graded 100.0", "links ungraded null"]);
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
        ["loose graded 100.0", "own_makefile ungraded null"]
    );
}

#[test(needs = program("gzip").and(program("bzip2")).and(program("xz")))]
fn an_archive_is_known_by_its_bytes() {
    let workspace = with_suite();
    let project = tar(&[
        ("hw/Makefile", MAKEFILE.as_bytes()),
        ("hw/source", PERFECT.as_bytes()),
    ]);
    let gzipped = compressed("gzip", &project);
    workspace.write("class/bzip2.zip", compressed("bzip2", &project));
    workspace.write("class/xz/homework", compressed("xz", &project));
    workspace.write("class/xz/report.docx", zip(&[("Makefile", b"")]));
    workspace.write("class/gzip/hw.tar-1.gz", &gzipped);
    workspace.write("class/gzip/report.pdf", "%PDF");
    workspace.write(
        "class/single/oatc.gz",
        compressed("gzip", PERFECT.as_bytes()),
    );
    workspace.write("class/part/Makefile", MAKEFILE);
    workspace.write(
        "class/part/rest.tar",
        tar(&[("source", PERFECT.as_bytes())]),
    );
    workspace.write("class/cut.tgz", &gzipped[..gzipped.len() - 6]);
    workspace.write("class/rar/oatc", lenient());
    workspace.write("class/rar/final", b"Rar!\x1a\x07\0");
    for (who, source) in [("copy", PERFECT.into()), ("versions", lenient())] {
        workspace.write(&format!("class/{who}/Makefile"), MAKEFILE);
        workspace.write(&format!("class/{who}/source"), source);
        workspace.write(&format!("class/{who}/hw.tar"), &project);
    }
    workspace.run_class("");
    workspace.assert_outcomes(&[
        ("bzip2 graded 100.0", ""),
        ("xz graded 100.0", ""),
        ("gzip graded 100.0", ""),
        ("single graded 100.0", ""),
        ("part graded 100.0", ""),
        ("copy graded 100.0", ""),
        ("cut ungraded null", "damaged"),
        ("rar ungraded null", "its format is RAR"),
        ("versions ungraded null", "another version of the project"),
    ]);
}

#[test]
fn what_tools_made_counts_against_no_limit() {
    let workspace = with_suite();
    for folder in [
        "_build",
        "target/debug",
        ".venv",
        "env",
        "node_modules",
        ".git",
    ] {
        let path = format!("class/bulky/{folder}/large");
        workspace.write(&path, "");
        let file = fs::File::create(workspace.path(&path)).unwrap();
        file.set_len(300 << 20).unwrap();
    }
    workspace.write("class/bulky/env/pyvenv.cfg", "");
    workspace.write("class/bulky/src/target/source", PERFECT);
    workspace.write(
        "class/bulky/Makefile",
        MAKEFILE.replace("source", "src/target/source"),
    );
    // Packages that fit are kept, since nothing can fetch them again.
    workspace.write("class/vendored/node_modules/source", PERFECT);
    workspace.write(
        "class/vendored/Makefile",
        MAKEFILE.replace("source", "node_modules/source"),
    );
    workspace.run_class("");
    workspace.assert_outcomes(&[("bulky graded 100.0", ""), ("vendored graded 100.0", "")]);
    let report = workspace.read("out/students/bulky/report.txt");
    assert!(report.contains("_build (a tool made it)"), "{report}");
}

#[test]
fn a_file_replaces_the_skeletons_under_any_name_that_an_upload_gives_it() {
    let workspace = with_suite();
    workspace.write("skeleton/bin/checker.ml", lenient());
    workspace.write("skeleton/bin/other.ml", "");
    workspace.write(
        "skeleton/Makefile",
        MAKEFILE.replace("source", "bin/checker.ml"),
    );
    for path in [
        "browser/checker (1).ml",
        "case/Bin/Checker.ML",
        "copy/hw/checker copy 2.ml",
        "text/checker.ml.txt",
        "canvas_1_100_checker-12.ml",
        "flat/checker.ml",
        "misnamed/solution.ml",
        "slip/cheker.ml",
        "twice/checker (1).ml",
    ] {
        workspace.write(&format!("class/{path}"), PERFECT);
    }
    workspace.write("class/flat/Makefile", workspace.read("skeleton/Makefile"));
    workspace.write("class/slip/other.ml", "changed");
    workspace.write("class/twice/checker.ml", lenient());
    workspace.write("class/untouched/checker.ml", lenient());
    workspace.write("class/linked/other.ml", "changed");
    symlink("/elsewhere", workspace.path("class/linked/checker.ml")).unwrap();
    workspace.run_class("--skeleton skeleton");
    workspace.assert_outcomes(&[
        ("browser graded 100.0", ""),
        ("case graded 100.0", ""),
        ("copy graded 100.0", ""),
        ("text graded 100.0", ""),
        ("canvas_1 graded 100.0", ""),
        ("flat graded 100.0", ""),
        ("misnamed ungraded null", "(solution.ml) replaces one"),
        ("slip graded 66.67", "cheker.ml may be meant to replace"),
        ("twice ungraded null", "two versions of one file"),
        ("untouched graded 66.67", "unchanged"),
        ("linked ungraded null", "checker.ml is left out"),
    ]);
    let report = workspace.read("out/students/browser/report.txt");
    assert!(
        report.contains("Took checker (1).ml for") && report.contains("Files used: bin/checker.ml")
    );
}

#[test]
fn canvas_marks_go_and_a_students_own_numbers_stay() {
    let workspace = with_suite();
    let (start, rest) = PERFECT.split_at(20);
    workspace.write(
        "class/parts_1_100_Makefile-1",
        "oatc:\n\tcat part-*.sh > oatc; chmod +x oatc\n",
    );
    workspace.write("class/parts_1_101_part-1.sh", start);
    workspace.write("class/parts_1_102_part-2.sh", rest);
    workspace.write("class/again_2_103_Makefile", MAKEFILE);
    workspace.write("class/again_2_104_source-3", PERFECT);
    workspace.write("class/both_3_105_oatc", lenient());
    workspace.write("class/both_3_106_oatc-1", PERFECT);
    workspace.run_class("");
    workspace.assert_outcomes(&[
        ("parts_1 graded 100.0", ""),
        ("again_2 graded 100.0", ""),
        ("both_3 ungraded null", "two versions"),
    ]);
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
