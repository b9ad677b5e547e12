//! The files of commit d936cb3, which added bugs, variants, quality and calibration.

use oat_grade::result::Grade;
use serde_json::Value;

use super::{RELEASED, assert_keeps, stored};
use crate::support::Workspace;

fn path(name: &str) -> String {
    format!("'{RELEASED}/d936cb3/{name}'")
}

fn stored_json(name: &str) -> Value {
    serde_json::from_str(&stored(&format!("d936cb3/{name}"))).unwrap()
}

/// The quality of the code, without the digests, which name the build that measured it.
fn measurements(grade: &Grade) -> Value {
    let mut quality = serde_json::to_value(&grade.quality).unwrap();
    for group in quality.as_array_mut().unwrap() {
        for program in group["programs"].as_array_mut().unwrap() {
            program["digest"].take();
        }
    }
    quality
}

/// The balanced score is left aside, because a release may count mistakes better.
#[track_caller]
fn assert_same_findings_as_released(grade: &Grade) {
    let released: Grade = serde_json::from_value(stored_json("results/whole.json")).unwrap();
    let findings = |grade: &Grade| {
        let cases = grade.cases.iter();
        let cases = cases.map(|it| (it.id.clone(), it.verdict, it.graded, it.hidden));
        let groups = grade.groups.iter();
        let groups = groups.map(|it| (it.name.clone(), it.passed, it.total, it.max_score));
        (Vec::from_iter(cases), Vec::from_iter(groups))
    };
    assert_eq!(findings(grade), findings(&released));
    assert_eq!(measurements(grade), measurements(&released));
    assert_eq!(grade.parts, released.parts);
    assert_eq!(grade.scoring, released.scoring);
    assert_eq!(grade.left_out, released.left_out);
    assert_eq!(grade.bugs.len(), released.bugs.len());
}

#[test]
fn shards_with_variants_and_quality_merge() {
    let shards = ["results/shard-2.json", "results/shard-1.json"].map(path);
    let merged = Workspace::new().grade(&format!("merge {} --show-hidden", shards.join(" ")));
    assert_same_findings_as_released(&merged);
}

#[test(needs = program("as").and(program("ld")))]
fn a_calibrated_course_file_with_its_profile_finds_the_same() {
    let workspace = Workspace::new();
    workspace.script("student/oatc", &stored("d936cb3/homework/oatc"));
    let course = path("homework/oat-grade.toml");
    let grade = workspace.grade(&format!(
        "--impl student/oatc --course {course} --show-hidden"
    ));
    assert_same_findings_as_released(&grade);
}

#[test]
fn the_folders_of_a_class_merge_with_nothing_lost() {
    let workspace = Workspace::new();
    let [first, second, roster] =
        ["class/shard-1", "class/shard-2", "homework/roster.csv"].map(path);
    let merged = workspace.run(&format!(
        "merge {first} {second} --roster {roster} --out out"
    ));
    for (shard, id) in [(1, "blue"), (2, "gold"), (1, "red")] {
        let file = format!("staff/{id}.json");
        assert!(workspace.path("out").join(&file).exists(), "{merged:#?}");
        let written = serde_json::from_str(&workspace.read(&format!("out/{file}"))).unwrap();
        let released = stored_json(&format!("class/shard-{shard}/{file}"));
        assert_keeps(&written, &released, id);
    }
    let class: Value = serde_json::from_str(&workspace.read("out/class.json")).unwrap();
    let students = class["students"].as_array().unwrap().iter();
    let scores = Vec::from_iter(students.map(|student| student["score"].as_f64()));
    assert_eq!(scores, [Some(20.0), None, Some(12.7)]);
}

#[test(needs = program("as").and(program("ld")))]
fn a_class_goes_on_in_its_stored_folder() {
    let workspace = Workspace::new();
    for file in ["class.json", "staff/blue.json", "staff/red.json"] {
        let text = stored(&format!("d936cb3/class/shard-1/{file}"));
        workspace.write(&format!("out/{file}"), text);
    }
    workspace.script("class/red/oatc", &stored("d936cb3/homework/oatc"));
    let course = path("homework/oat-grade.toml");
    let run = workspace.run(&format!("class class --course {course} --out out"));
    assert_eq!(run.exit, Some(1), "{run:#?}");
    let record: Value = serde_json::from_str(&workspace.read("out/staff/red.json")).unwrap();
    assert_same_findings_as_released(&serde_json::from_value(record["result"].clone()).unwrap());
}
