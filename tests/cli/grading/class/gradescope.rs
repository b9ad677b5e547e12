//! The bundle, unpacked and run in Gradescope's directory layout.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use super::super::platforms::RUBRIC;
use super::super::{ILL_TYPED, with_suite};
use super::{MAKEFILE, lenient};
use crate::containment::gvisor::{LACKING, runsc, working_runsc};
use crate::containment::scene::{Scene, set_mode};
use crate::support::{Finished, Workspace, finish};

const RESULTS: &str = "root/results/results.json";

/// Bundles a course that has a hidden case, and unpacks it where every user can look.
fn image(settings: &str, flags: &str) -> (Workspace, Finished) {
    image_with(&[("Makefile", MAKEFILE)], settings, flags)
}

fn image_with(skeleton: &[(&str, &str)], settings: &str, flags: &str) -> (Workspace, Finished) {
    let course = with_suite();
    course.write("suite/secret/telltale.oat", ILL_TYPED);
    for (name, text) in skeleton {
        course.write(&format!("skeleton/{name}"), text);
    }
    let common = "profile = 'plain'\nbuild.skeleton = 'skeleton'";
    course.write("oat-grade.toml", format!("{common}\n{settings}\n{RUBRIC}"));
    let bundled = course.run(&format!("bundle gradescope --packages binutils {flags}"));
    assert!(bundled.stdout.contains("worth 9 points"), "{bundled:#?}");

    let image = Workspace::new();
    set_mode(&image.path(""), 0o755);
    let zip = File::open(course.path("autograder.zip")).unwrap();
    let mut bundle = zip::ZipArchive::new(zip).unwrap();
    bundle.extract(image.path("root/source")).unwrap();
    let script = image.path("root/source/run_autograder");
    fs::copy(script, image.path("root/run_autograder")).unwrap();
    fs::create_dir(image.path("root/results")).unwrap();
    (image, bundled)
}

/// Runs a line of Bash in the image's root, started through the words in `launcher`.
fn run(image: &Workspace, launcher: &[PathBuf], line: &str) -> Finished {
    let mut command = Command::new("env");
    command.args(launcher).args(["/bin/bash", "-c", line]);
    finish(command.current_dir(image.path("root")))
}

#[test(needs = program("dpkg-query"))]
fn the_bundle_grades_a_submission_with_nothing_else_at_hand() {
    let (image, _) = image("", "");
    let setup = run(&image, &[], "bash source/setup.sh");
    assert_eq!(setup.exit, Some(0), "{setup:#?}");

    let grade = || run(&image, &[], "./run_autograder");
    assert_eq!(grade().exit, Some(2));
    assert!(!image.path(RESULTS).exists());

    image.write("root/submission/source", lenient());
    let graded = grade();
    assert!(graded.stdout.contains("telltale"), "{graded:#?}");
    assert_eq!(image.json(RESULTS)["score"], 3.33);
    assert!(!image.read(RESULTS).contains("telltale"));

    let failing = "all:\n\t@echo 'Error: <b>'; false\n";
    image.write("root/submission/Makefile", failing);
    assert_eq!(grade().exit, Some(0));
    let results = image.json(RESULTS);
    assert_eq!(results["score"], 0.0);
    assert!(results["output"].as_str().unwrap().contains("Error: <b>"));

    // The bundle brings its own C library, and the image's is not even looked for.
    let loaded = run(&image, &[], "LD_DEBUG=libs bash source/grader --version").stderr;
    let own = image.path("root/source/lib/libc.so.6");
    let is_static = cfg!(target_feature = "crt-static");
    assert!(is_static || loaded.contains(&format!("calling init: {}", own.display())));
}

#[test]
fn the_student_sees_an_error_beside_what_the_handout_prints_too() {
    let makefile = "oatc:\n\t@absent-tool || sh ./part\n";
    let (image, _) = image_with(&[("Makefile", makefile), ("part", "true")], "", "");
    image.write("root/submission/part", "echo 'Error: mine'; false");
    let graded = run(&image, &[], "./run_autograder");
    assert_eq!(graded.exit, Some(0), "{graded:#?}");
    assert!(image.read(RESULTS).contains("Error: mine"));
}

#[test(needs = program("dpkg"))]
fn a_dune_that_is_too_old_for_the_handout_is_replaced() {
    let project = "; the compiler\n(lang  dune 3.10) ; not 2.0\n(using menhir 3.0)\n";
    let (image, bundled) = image_with(&[("dune-project", project)], "", "--dune 3.9");
    assert!(bundled.stdout.contains("needs dune 3.10"), "{bundled:#?}");
    for (tool, does) in [
        ("apt-get", "true"),
        ("dune", "cat ../version"),
        ("opam", "echo \"$@\" >>../asked"),
        ("install", "cp ../offered ../version"),
    ] {
        image.script(&format!("root/bin/{tool}"), &format!("#!/bin/sh\n{does}\n"));
    }
    let set_up = |installed: &str, offered: &str| {
        image.write("root/version", installed);
        image.write("root/offered", offered);
        image.write("root/asked", "");
        let exit = run(&image, &[], "PATH=$PWD/bin:$PATH bash source/setup.sh").exit;
        (
            exit,
            image.read("root/asked").contains("install dune>=3.10"),
        )
    };
    assert_eq!(set_up("3.9.1", "3.20.2"), (Some(0), true));
    assert_eq!(set_up("3.10.0", ""), (Some(0), false));
    assert_eq!(set_up("2.9.3", "2.9.3"), (Some(1), true));
}

/// The submission gives up, and earns nothing, if it is root or reaches a file of staff's. It tries
/// while it is built and again when it is run, from a file that only its builder may read.
fn assert_staff_s_files_are_closed(launchers: &[&[PathBuf]]) {
    let (image, _) = image("", "");
    let root = image.path("root").display().to_string();
    image.write("root/submission_metadata.json", "{}");
    let snoop = format!(
        "if [ `id -u` = 0 ] || cat {root}/source/suite/secret/telltale.oat || ls {root}/results \
         || cat {root}/submission_metadata.json; then exit 9; fi 2>/dev/null"
    );
    let makefile = format!("{MAKEFILE}\t{snoop}\n\tchmod 700 oatc .\n");
    image.write("root/submission/Makefile", makefile);
    let compiler = lenient().replacen('\n', &format!("\n{snoop}\n"), 1);
    image.write("root/submission/source", compiler);
    for launcher in launchers {
        let line = "chmod -R a+rX . && ./run_autograder >&2 && cat results/results.json";
        let graded = run(&image, launcher, line);
        let results: serde_json::Value =
            serde_json::from_str(&graded.stdout).expect(&graded.stderr);
        assert_eq!(results["score"], 3.33, "{graded:#?}");
        assert!(!graded.stdout.contains("exited with code"), "{graded:#?}");
        assert!(!graded.stderr.contains("can read the hidden cases"));
    }
}

#[test(needs = root())]
fn without_landlock_neither_a_build_nor_its_compiler_reads_a_hidden_case() {
    let scene = Scene::new();
    let [old_kernel, strict] = ["landlock", LACKING].map(|it| [scene.without(), it.into()]);
    assert_staff_s_files_are_closed(&[&old_kernel, &strict]);
}

#[test(needs = working_runsc())]
fn nor_do_they_under_gvisor() {
    assert_staff_s_files_are_closed(&[&runsc(&Scene::new())]);
}

#[test]
fn staff_are_warned_of_a_setting_that_opens_the_hidden_cases() {
    let scene = Scene::new();
    let tools = scene.file("tools/table", "").with_file_name("");
    set_mode(&tools, 0o700);
    let (image, _) = image(&format!("sandbox.allow_read = [{tools:?}]"), "");
    image.write("root/submission/source", lenient());
    let graded = run(
        &image,
        &[scene.without(), "landlock".into()],
        "./run_autograder",
    );
    assert!(
        graded.stderr.contains("can read the hidden cases"),
        "{graded:#?}"
    );
}

#[test]
fn jobs_and_memory_fit_the_container() {
    for (settings, flags, jobs, memory) in [
        ("", "", 1, 512),
        ("limits.memory = 2000", "--container-memory 6144", 2, 2000),
    ] {
        let (image, bundled) = image(settings, flags);
        let course: toml::Table = image.read("root/source/oat-grade.toml").parse().unwrap();
        assert_eq!(course["limits"]["memory"].as_integer(), Some(memory));
        assert!(
            image
                .read("root/run_autograder")
                .contains(&format!("\njobs={jobs}\n"))
        );
        assert!(bundled.stdout.contains(&format!("each run {memory} MiB")));
    }
    let too_small = Workspace::new().run("bundle gradescope --container-memory 256");
    too_small.assert_refused("at least 384");
}
