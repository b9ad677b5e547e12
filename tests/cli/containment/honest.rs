//! The defaults let honest compilers work, however they are packaged.

use std::fs::OpenOptions;
use std::os::unix::fs::symlink;
use std::path::PathBuf;
use std::time::Duration;

use oat_grade::process::{Limits, Settings};

use super::scene::{Scene, Submission, roomy, set_mode, text};

#[track_caller]
fn check(scene: &Scene, program: PathBuf) {
    let outcome = Submission::new(scene.sandbox(), program).run(roomy(), &[]);
    let printed = (text(&outcome.stdout), text(&outcome.stderr));
    assert_eq!(printed, ("works\n".into(), String::new()));
}

#[test]
fn a_private_folder_is_no_obstacle() {
    let scene = Scene::new();
    let data = scene.file("submission/data", "works\n");
    let body = r#"data="$(dirname "$0")/data"; test -r "$data" && cat "$data" >/dev/stdout"#;
    let program = scene.script("submission/oatc", body);
    for path in [&data, &program, &scene.path("submission"), &scene.path("")] {
        set_mode(path, 0o700);
    }
    check(&scene, program);
}

#[test]
fn a_wrapper_may_call_a_compiler_elsewhere() {
    let scene = Scene::new();
    scene.file("my tools/data", "works\n");
    let real = scene.script("my tools/real", r#"cat "$(dirname "$0")/data""#);
    let (real_path, folder) = (real.display(), scene.path("my tools"));
    scene.program("lib/relative", "echo works");
    for body in [
        format!("exec '{real_path}' \"$@\""),
        format!("cd \"{}\" && ./real", folder.display()),
        r#"exec "$(dirname "$0")/../lib/relative""#.to_owned(),
    ] {
        check(&scene, scene.script("submission/oatc", &body));
    }
    symlink(&real, scene.path("submission/link")).unwrap();
    scene.file("submission/data", "works\n");
    check(&scene, scene.path("submission/link"));
}

#[test]
fn a_script_needs_no_first_line_and_may_use_temporary_files() {
    let scene = Scene::new();
    let body = r#"t=$(mktemp) && echo 'echo works' >"$t" && chmod +x "$t" && "$t""#;
    check(&scene, scene.program("submission/oatc", body));
}

#[test(needs = program("python3"))]
fn python_imports_its_modules_with_the_suite_beside_them() {
    let scene = Scene::new();
    scene.file("submission/suite/secret", "");
    scene.file("submission/lexer.py", "WORD = 'works'");
    let source = "#!/usr/bin/env python3\nimport json, lexer\nprint(lexer.WORD)\n";
    check(&scene, scene.program("submission/oatc", source));
}

#[test(needs = program("javac"))]
fn a_jvm_starts_and_has_a_temporary_directory() {
    let scene = Scene::new();
    let source = r#"class Main { public static void main(String[] args) throws Exception {
        java.nio.file.Files.createTempFile("oat", null);
        System.out.println("works");
    } }"#;
    scene.file("submission/Main.java", source);
    let body = r#"exec java -XX:TieredStopAtLevel=1 "$(dirname "$0")/Main.java""#;
    check(&scene, scene.script("submission/oatc", body));
}

#[test]
fn staff_can_allow_more() {
    let scene = Scene::new();
    let (table, log) = (scene.file("tables/t", "1"), scene.file("logs/log", ""));
    set_mode(&log, 0o666);
    let sandbox = scene.sandbox_with(Settings {
        allow_read: vec![scene.path("tables")],
        allow_write: vec![scene.path("logs")],
        ..Settings::default()
    });
    let hostile = Submission::new(sandbox, scene.hostile());
    assert!(hostile.attempt("read", &table).succeeded());
    assert!(hostile.attempt("write", &log).succeeded());
}

#[test]
fn a_program_that_is_still_open_for_writing_is_retried() {
    let scene = Scene::new();
    let hostile = Submission::hostile(&scene);
    let mut open = OpenOptions::new();
    let writer = open.append(true).open(scene.path("submission/hostile"));
    let outcome = std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(100));
            drop(writer.unwrap());
        });
        hostile.run(Limits::default(), &["raw"])
    });
    assert!(outcome.stdout.iter().copied().eq(0..=255));
}
