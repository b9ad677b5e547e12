//! The reference agrees with a public course's own tests, where a copy lies beside the checkout.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{OAT_REF, build_and_run, execute};
use crate::support::Workspace;

/// Each folder of tests, with the exit status of `--parse-only` and of `--type-only` on it.
const FOLDERS: [(&str, i32, Option<i32>); 6] = [
    ("syntax/bad", 1, None),
    ("syntax/good", 0, None),
    ("typing/bad", 0, Some(1)),
    ("typing/good", 0, Some(0)),
    ("exec", 0, Some(0)),
    ("exec-fail", 0, Some(0)),
];

fn programs(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let programs: Vec<_> = paths
        .filter(|it| it.extension() == Some("c".as_ref()))
        .collect();
    assert!(!programs.is_empty(), "{}", folder.display());
    programs
}

/// A program with no expected output is one that must fail.
fn check_runs(workspace: &Workspace, path: &Path) {
    let file = path.to_str().unwrap();
    let expected = fs::read(path.with_extension("out")).ok();
    for ran in [
        execute(workspace, OAT_REF, &["--lang=minic", "--interpret", file]),
        build_and_run(workspace, OAT_REF, &["--lang=minic", file, "-o", "a.out"]),
    ] {
        assert_eq!(
            ran.status.success().then_some(ran.stdout),
            expected,
            "{file}"
        );
    }
}

const COURSE_TESTS: &str = "minic/course-tests";

#[test(needs = shared(COURSE_TESTS))]
fn every_course_test_gives_its_expected_result() {
    let root = crate::needs::shared_path(COURSE_TESTS);
    for (folder, parsed, checked) in FOLDERS {
        programs(&root.join(folder)).par_iter().for_each(|path| {
            let (workspace, file) = (Workspace::new(), path.to_str().unwrap());
            let status = |flag| execute(&workspace, OAT_REF, &["--lang=minic", flag, file]).status;
            assert_eq!(status("--parse-only").code(), Some(parsed), "{file}");
            if checked.is_some() {
                assert_eq!(status("--type-only").code(), checked, "{file}");
            }
            if folder.starts_with("exec") {
                check_runs(&workspace, path);
            }
        });
    }
}
