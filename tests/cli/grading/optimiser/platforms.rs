//! Variants in shards, in a class and in the Gradescope bundle.

use std::fs::{self, File};

use super::{CORRECTNESS, QUALITY, VARIANTS, course};
use crate::support::Workspace;

fn whole_course(quirks: &str) -> Workspace {
    course(&format!("{CORRECTNESS}{QUALITY}"), quirks)
}

/// Hands in the stand-in as `folder`.
fn submit(workspace: &Workspace, folder: &str) {
    fs::create_dir_all(workspace.path(folder).parent().unwrap()).unwrap();
    fs::rename(workspace.path("student"), workspace.path(folder)).unwrap();
}

#[test]
fn merged_shards_give_the_result_of_one_run() {
    let workspace = whole_course("bad-allocator");
    for index in 1..=3 {
        workspace.grade_optimiser(&format!("--shard {index}/3 --out shard-{index}"));
    }
    let merged = workspace.grade("merge shard-3 shard-1 shard-2");
    assert_eq!(merged, workspace.grade_optimiser(""));
    assert_eq!((merged.score, merged.max_score), (24.0, 43.0));
}

#[test]
fn a_class_is_rescored_from_its_stored_counts() {
    let workspace = whole_course("wasteful-allocator");
    submit(&workspace, "class/ada");
    let score = || {
        let run = workspace.run("class class --out out --executable oatc");
        let summary = workspace.read("out/class.json");
        let summary: serde_json::Value = serde_json::from_str(&summary).unwrap();
        (summary["students"][0]["score"].as_f64(), run.stderr)
    };
    assert_eq!(score().0, Some(37.0));

    let milder = QUALITY.replace("credit = 0.25", "credit = 0.5");
    workspace.write("oat-grade.toml", format!("{VARIANTS}{CORRECTNESS}{milder}"));
    let (rescored, notes) = score();
    assert_eq!(rescored, Some(39.0));
    assert!(notes.contains("earlier run"), "{notes}");
}

#[test]
fn the_bundle_holds_the_variants_and_the_cases_of_both_languages() {
    let workspace = whole_course("bad-allocator");
    let bundled = workspace.run("bundle gradescope");
    assert!(bundled.stdout.contains("worth 43 points"), "{bundled:#?}");
    let zip = File::open(workspace.path("autograder.zip")).unwrap();
    (zip::ZipArchive::new(zip)
        .unwrap()
        .extract(workspace.path("root/source")))
    .unwrap();
    fs::remove_dir_all(workspace.path("suite")).unwrap();
    submit(&workspace, "root/submission");

    let graded = workspace.run("run-autograder root --course root/source/oat-grade.toml");
    assert_eq!(graded.exit, Some(0), "{graded:#?}");
    let results = workspace.read("root/results/results.json");
    let results: serde_json::Value = serde_json::from_str(&results).unwrap();
    assert_eq!(results["score"], 24.0);
    assert_eq!(results["tests"][3]["name"], "Work");
}
