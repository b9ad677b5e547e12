//! The bundle, unpacked and run in Gradescope's directory layout.

use std::fs::{self, File};
use std::process::Command;

use super::super::platforms::RUBRIC;
use super::super::{ILL_TYPED, with_suite};
use super::{MAKEFILE, lenient};
use crate::support::{Workspace, finish};

const RESULTS: &str = "root/results/results.json";

#[test(needs = program("dpkg-query"))]
fn the_bundle_grades_a_submission_with_nothing_else_at_hand() {
    let course = with_suite();
    course.write("suite/secret/telltale.oat", ILL_TYPED);
    course.write("skeleton/Makefile", MAKEFILE);
    let settings = format!("profile = 'plain'\nbuild.skeleton = 'skeleton'\n{RUBRIC}");
    course.write("oat-grade.toml", settings);
    let bundled = course.run("bundle gradescope --packages binutils");
    assert!(bundled.stdout.contains("worth 9 points"), "{bundled:#?}");

    let image = Workspace::new();
    let mut bundle =
        zip::ZipArchive::new(File::open(course.path("autograder.zip")).unwrap()).unwrap();
    bundle.extract(image.path("root/source")).unwrap();
    drop(course);
    fs::copy(
        image.path("root/source/run_autograder"),
        image.path("root/run_autograder"),
    )
    .unwrap();
    fs::create_dir(image.path("root/results")).unwrap();
    let run = |script| {
        finish(
            Command::new("bash")
                .arg(script)
                .current_dir(image.path("root")),
        )
    };
    let setup = run("source/setup.sh");
    assert_eq!(setup.exit, Some(0), "{setup:#?}");

    assert_eq!(run("run_autograder").exit, Some(2));
    assert!(!image.path(RESULTS).exists());

    image.write("root/submission/source", lenient());
    let graded = run("run_autograder");
    assert!(graded.stdout.contains("telltale"), "{graded:#?}");
    assert_eq!(image.json(RESULTS)["score"], 3.33);
    assert!(!image.read(RESULTS).contains("telltale"));

    image.write(
        "root/submission/Makefile",
        "all:\n\t@echo 'Error: <b>'; false\n",
    );
    assert_eq!(run("run_autograder").exit, Some(0));
    let results = image.json(RESULTS);
    assert_eq!(results["score"], 0.0);
    assert!(results["output"].as_str().unwrap().contains("Error: <b>"));
}
