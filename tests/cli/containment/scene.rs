//! A temporary tree that holds a submission, and things that it must not reach.

use std::ffi::OsStr;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Duration;

use oat_grade::process::{Command, Ending, Limits, Outcome, Paths, Sandbox, Settings, WorkDir};
use tempfile::TempDir;

/// Names a copy of the grader, for a user who cannot reach the one that Cargo built.
pub const GRADER_VARIABLE: &str = "OAT_GRADE_UNDER_TEST";

/// How `hostile` exits when its trespass fails.
pub const REFUSED: Ending = Ending::Exited(77);

pub fn grader() -> PathBuf {
    let copy = std::env::var_os(GRADER_VARIABLE);
    copy.map_or(env!("CARGO_BIN_EXE_oat-grade").into(), PathBuf::from)
}

/// Limits that no honest command reaches, however loaded the machine is.
pub fn roomy() -> Limits {
    Limits {
        cpu: Duration::from_secs(60),
        wall: Duration::from_secs(120),
        ..Limits::default()
    }
}

pub fn compile_c(source: &str) -> Vec<u8> {
    let dir = tempfile::tempdir().unwrap();
    fs::write(dir.path().join("main.c"), source).unwrap();
    let mut cc = std::process::Command::new("cc");
    let status = cc.args(["-pthread", "main.c"]).current_dir(&dir).status();
    assert!(status.unwrap().success());
    fs::read(dir.path().join("a.out")).unwrap()
}

pub struct Scene {
    _dir: TempDir,
    root: PathBuf,
}

impl Scene {
    pub fn new() -> Self {
        let dir = tempfile::tempdir().unwrap();
        set_mode(dir.path(), 0o755);
        let root = dir.path().canonicalize().unwrap();
        Scene { _dir: dir, root }
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.root.join(relative)
    }

    pub fn file(&self, relative: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    pub fn program(&self, relative: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.file(relative, contents);
        set_mode(&path, 0o755);
        path
    }

    pub fn script(&self, relative: &str, body: &str) -> PathBuf {
        self.program(relative, format!("#!/bin/sh\n{body}\n"))
    }

    /// Puts the stand-in `hostile.c` at `submission/hostile`.
    pub fn hostile(&self) -> PathBuf {
        static BUILT: LazyLock<Vec<u8>> =
            LazyLock::new(|| compile_c(include_str!("../../stand-ins/hostile.c")));
        self.program("submission/hostile", &*BUILT)
    }

    /// The stand-in `without.c`, which runs a command as if on a poorer machine.
    pub fn without(&self) -> PathBuf {
        static BUILT: LazyLock<Vec<u8>> =
            LazyLock::new(|| compile_c(include_str!("../../stand-ins/without.c")));
        self.program("without", &*BUILT)
    }

    pub fn sandbox(&self) -> Sandbox {
        self.sandbox_with(Settings::default())
    }

    /// A sandbox that forbids `suite` and `out`, both beside the submission and inside it.
    pub fn sandbox_with(&self, settings: Settings) -> Sandbox {
        let forbidden = ["suite", "out", "submission/suite", "submission/out"];
        Sandbox::new(&settings, &forbidden.map(|path| self.path(path))).unwrap()
    }
}

/// A program, ready to be run as a submission.
pub struct Submission {
    pub sandbox: Sandbox,
    pub dir: WorkDir,
    command: Box<dyn Fn(Limits) -> Command + Sync>,
}

impl Submission {
    pub fn new(sandbox: Sandbox, program: PathBuf) -> Self {
        let access = sandbox.access(&Paths {
            program: Some(program.clone()),
            ..Paths::default()
        });
        Submission {
            dir: sandbox.work_dir().unwrap(),
            command: Box::new(move |limits| Command::new(&program, limits).access(&access)),
            sandbox,
        }
    }

    pub fn hostile(scene: &Scene) -> Self {
        Submission::new(scene.sandbox(), scene.hostile())
    }

    pub fn command(&self, limits: Limits) -> Command {
        (self.command)(limits)
    }

    pub fn run(&self, limits: Limits, args: &[&str]) -> Outcome {
        self.dir.run(&self.command(limits).args(args)).unwrap()
    }

    pub fn attempt(&self, mode: &str, target: impl AsRef<OsStr>) -> Outcome {
        let command = self.command(roomy()).args([mode]).args([target]);
        self.dir.run(&command).unwrap()
    }
}

pub fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The ids of the processes that are running `program`.
pub fn running(program: &Path) -> Vec<String> {
    let processes = fs::read_dir("/proc").unwrap().flatten();
    processes
        .filter(|process| {
            let words = fs::read(process.path().join("cmdline")).unwrap_or_default();
            words.starts_with(program.as_os_str().as_encoded_bytes())
        })
        .map(|process| process.file_name().display().to_string())
        .collect()
}
