//! Runs `oat-grade` in a directory of its own.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;

use oat_grade::result::Grade;
use tempfile::TempDir;

pub struct Workspace(TempDir);

/// How a command ended.
#[derive(Debug)]
pub struct Finished {
    pub exit: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Workspace {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn script(&self, relative: &str, text: &str) {
        self.write(relative, text);
        fs::set_permissions(self.path(relative), fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap()
    }

    /// The text of every file under a directory, by its path from there.
    pub fn files(&self, relative: &str) -> BTreeMap<PathBuf, String> {
        let directory = self.path(relative);
        let entries = walkdir::WalkDir::new(&directory)
            .into_iter()
            .map(Result::unwrap);
        let files = entries.filter(|entry| entry.file_type().is_file());
        let named = files.map(|file| {
            let name = file.path().strip_prefix(&directory).unwrap().to_owned();
            (name, fs::read_to_string(file.path()).unwrap())
        });
        named.collect()
    }

    /// `oat-grade` with these arguments, which are split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_oat-grade"));
        command.args(shlex::split(arguments).unwrap());
        command
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, arguments: &str) -> Finished {
        finish(&mut self.command(arguments))
    }

    /// The page as Chromium holds it once it has loaded.
    pub fn in_browser(&self, relative: &str) -> String {
        let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
            --disable-background-networking --disable-component-update --dump-dom";
        let is_root = rustix::process::geteuid().is_root();
        let mut chromium = Command::new("chromium");
        chromium
            .args(flags.split(' '))
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!(
                "--user-data-dir={}",
                self.path("browser").display()
            ))
            .arg(format!("file://{}", self.path(relative).display()));
        finish(&mut chromium).stdout
    }

    /// The JSON result of a command that must give a grade.
    pub fn grade(&self, arguments: &str) -> Grade {
        self.run(&format!("{arguments} --format json")).grade()
    }
}

impl Finished {
    #[track_caller]
    pub fn grade(&self) -> Grade {
        assert!(matches!(self.exit, Some(0 | 1)), "{self:#?}");
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// Asserts that no grade was given, for a reason that includes `message`.
    #[track_caller]
    pub fn assert_refused(&self, message: &str) {
        let is_refusal = self.exit == Some(2) && self.stdout.is_empty();
        assert!(
            is_refusal && self.stderr.contains(message),
            "{message}: {self:#?}"
        );
    }
}

pub fn finish(command: &mut Command) -> Finished {
    let output = command.output().unwrap();
    Finished {
        exit: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
