//! A grade depends on the compiler and the cases, and on nothing else.

use std::fs;

use super::{ILL_TYPED, RUN, verdicts, with_suite};
use crate::support::Workspace;

#[test]
fn the_result_is_the_same_at_any_job_count() {
    let workspace = with_suite();
    workspace.skeleton("crashes-to-reject lax-parser");
    assert_eq!(
        workspace.grade_student("--jobs 1"),
        workspace.grade_student("--jobs 7")
    );
}

#[test]
fn the_way_a_case_was_saved_makes_no_difference() {
    let workspace = Workspace::new();
    let text = format!("{RUN}/* é */\n");
    let utf16 = format!("\u{feff}{text}");
    let utf16: Vec<_> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    workspace.write("suite/bom.oat", format!("\u{feff}{text}"));
    workspace.write("suite/crlf.OAT", text.replace('\n', "\r\n"));
    workspace.write(
        "suite/latin1.oat",
        [RUN.as_bytes(), b"/* \xe9 */\n"].concat(),
    );
    workspace.write("suite/utf16.oat", utf16);
    workspace.write("suite/._bom.oat", [0, 5, 22, 7]);
    assert_eq!(verdicts(&workspace.grade("--suite suite")), ["pass"; 4]);
}

/// A directory that the compiler may keep notes in, and the flag that lets it.
fn notebook(workspace: &Workspace) -> (String, String) {
    use std::os::unix::fs::PermissionsExt;
    let path = workspace.path("notes");
    fs::create_dir(&path).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o777)).unwrap();
    (path.display().to_string(), "--allow-write notes".into())
}

#[test]
fn a_wall_clock_timeout_counts_only_if_it_happens_again() {
    let workspace = with_suite();
    let (notes, allow) = notebook(&workspace);
    workspace.compiler(&format!(
        r#"if grep -qs 'while (1)' program.oat && mkdir {notes}/stalled; then sleep 1000; fi
        exec "$engine" "$@""#
    ));
    let grade = workspace.grade_student(&format!("--wall-timeout 1 --filter while {allow}"));
    assert_eq!(verdicts(&grade), ["pass"]);
    assert!(workspace.path("notes/stalled").exists());
}

#[test]
fn equal_twins_are_compiled_once_and_rejections_are_never_built() {
    let workspace = Workspace::new();
    let (notes, allow) = notebook(&workspace);
    workspace.write("suite/one.oat", ILL_TYPED);
    workspace.write("suite/two.oat", ILL_TYPED.replace("(1)", "(2)"));
    workspace.compiler(&format!(
        r#"if grep -qs 'while (.*) {{ }}' program.oat; then echo "$1" > "$(mktemp -p {notes})"; fi
        chmod -f a+r {notes}/*; exec "$engine" "$@""#
    ));
    assert_eq!(workspace.grade_student(&allow).score, 100.0);
    let calls = fs::read_dir(&notes).unwrap();
    let calls = calls.map(|call| fs::read_to_string(call.unwrap().path()).unwrap());
    assert_eq!(calls.collect::<Vec<_>>(), ["--type-only\n"; 3]);
}

#[test]
fn a_compiler_that_hangs_on_everything_is_cut_short() {
    let workspace = Workspace::new();
    for index in 0..30 {
        workspace.write(&format!("suite/run{index}.oat"), RUN);
        workspace.write(&format!("suite/type{index}.oat"), ILL_TYPED);
    }
    let grade = workspace
        .compiler("sleep 1000")
        .grade_student("--wall-timeout 0.2");
    let count = |verdict| verdicts(&grade).iter().filter(|v| **v == verdict).count();
    assert_eq!(
        (count("timeout"), count("not run"), grade.score),
        (4, 56, 0.0)
    );
}

#[test]
fn a_deadline_leaves_a_complete_result() {
    let workspace = with_suite();
    workspace.compiler("sleep 1000");
    let finished = workspace.run("--impl student/oatc --suite suite --deadline 0.5 --format json");
    assert_eq!(verdicts(&finished.grade()), ["not run"; 3]);
    assert_eq!(finished.exit, Some(1));
}
