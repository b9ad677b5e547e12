//! The reference agrees with a public course's own tests, where a copy lies beside the checkout.

use std::fs;
use std::path::Path;

use rayon::prelude::*;
use serde::Deserialize;

use super::Scratch;

/// They use `new int[][n]`, which the grammar of v1 lacks.
const NEED_UNCHECKED: [&str; 2] = ["oat1/life_alt2.oat", "oat1/run17.oat"];

#[derive(Deserialize)]
struct CourseCase {
    file: String,
    lang: String,
    expect: String,
    #[serde(default)]
    args: Vec<String>,
    stdout: Option<String>,
    exit: Option<i32>,
}

fn check(directory: &Path, case: &CourseCase) {
    let scratch = Scratch::with(fs::read(directory.join(&case.file)).unwrap());
    let mut flags = vec!["--lang", &case.lang];
    let (Some(stdout), Some(exit)) = (&case.stdout, case.exit) else {
        flags.extend(["--type-only", "p.oat"]);
        let ran = scratch.oat_ref(&flags);
        assert_eq!(
            ran.status,
            i32::from(case.expect != "accept"),
            "{}",
            case.file
        );
        return assert!(!ran.stderr.contains("error[syntax]"), "{}", case.file);
    };
    if NEED_UNCHECKED.contains(&&*case.file) {
        flags.push("--unchecked");
    }
    let args: Vec<_> = case.args.iter().map(String::as_str).collect();
    let mut runs = vec![scratch.run(scratch.build(&flags), &args)];
    if !case.file.contains("regalloctest") {
        runs.push(scratch.interpret(&flags, &args));
    }
    for ran in runs {
        let printed = String::from_utf8_lossy(&ran.stdout);
        assert_eq!((ran.status, &*printed), (exit, &**stdout), "{}", case.file);
    }
}

const COURSE_TESTS: &str = "oat/course-tests";

#[test(needs = shared(COURSE_TESTS))]
fn every_course_case_gives_its_expected_result() {
    let directory = crate::needs::shared_path(COURSE_TESTS);
    let list = fs::read_to_string(directory.join("cases.jsonl")).unwrap();
    assert!(!list.is_empty());
    list.par_lines()
        .for_each(|line| check(&directory, &serde_json::from_str(line).unwrap()));
}
