//! What users made with a release still works: their programs, and the files that they
//! stored, of which `tests/released/` has samples.

mod api;
mod second;

use std::fs;

use oat_grade::case::Suite;
use oat_grade::result::{Grade, Verdict};
use serde_json::Value;

use crate::support::Workspace;

const RELEASED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released");

fn stored(name: &str) -> String {
    fs::read_to_string(format!("{RELEASED}/{name}")).unwrap()
}

/// Asserts that `new` has every value of `old`. It may have more fields.
#[track_caller]
fn assert_keeps(new: &Value, old: &Value, path: &str) {
    match (new, old) {
        (Value::Object(_), Value::Object(fields)) => {
            for (name, old) in fields {
                assert_keeps(&new[name], old, &format!("{path}.{name}"));
            }
        }
        (Value::Array(new), Value::Array(old)) if new.len() == old.len() => {
            for (new, old) in new.iter().zip(old) {
                assert_keeps(new, old, &format!("{path}[]"));
            }
        }
        _ => assert_eq!(new, old, "{path}"),
    }
}

#[track_caller]
fn assert_same_marks_as_released(grade: &Grade) {
    fn marks(grade: &Grade) -> (f64, f64, Vec<(&str, Verdict, bool)>) {
        let cases = grade.cases.iter().map(|c| (&*c.id, c.verdict, c.hidden));
        (grade.score, grade.max_score, cases.collect())
    }
    let released = serde_json::from_str(&stored("results/whole.json")).unwrap();
    assert_eq!(marks(grade), marks(&released));
}

#[test]
fn a_result_opens_with_nothing_lost() {
    for folder in ["results", "d936cb3/results"] {
        for name in ["whole", "student", "shard-1", "shard-2"] {
            let path = format!("{folder}/{name}.json");
            let text = stored(&path);
            let grade: Grade = serde_json::from_str(&text).unwrap();
            let written = serde_json::to_value(grade).unwrap();
            assert_keeps(&written, &serde_json::from_str(&text).unwrap(), &path);
        }
    }
}

#[test]
fn shards_merge() {
    let shards = format!("'{RELEASED}/results/shard-2.json' '{RELEASED}/results/shard-1.json'");
    let merged = Workspace::new().grade(&format!("merge {shards} --show-hidden"));
    assert_same_marks_as_released(&merged);
}

#[test]
fn a_course_file_with_its_profile_and_cases_gives_the_same_marks() {
    let workspace = Workspace::new();
    workspace.script("student/oatc", &stored("homework/oatc"));
    let course = format!("--course '{RELEASED}/homework/oat-grade.toml'");
    let grade = workspace.grade(&format!("--impl student/oatc {course} --show-hidden"));
    assert_same_marks_as_released(&grade);
}

#[test]
fn every_built_in_case_keeps_its_id() {
    let released = stored("case-ids.txt") + &stored("d936cb3/case-ids.txt");
    for name in ["oat2", "oat1", "minic", "recspl", "llvmlite"] {
        let suite = Suite::load(oat_reference::language(name).unwrap(), &[]).unwrap();
        let prefix = format!("{name}/");
        let folders = Vec::from_iter(released.lines().filter_map(|it| it.strip_prefix(&prefix)));
        assert!(!folders.is_empty());
        for (folder, cases) in folders.iter().map(|line| line.split_once(": ").unwrap()) {
            for id in cases.split(' ').map(|case| format!("{folder}/{case}")) {
                assert!(suite.cases.iter().any(|case| case.id == id), "{name} {id}");
            }
        }
    }
}
