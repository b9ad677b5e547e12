//! Tests of the `oat-ref` command, and through it of the backend, the interpreter and the runtime.

mod command;
mod course;
mod derivation;
mod memory;
mod mutants;
mod runtime;
mod semantics;

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// How a process ended. A signal is a status as a shell reports it.
#[derive(Debug, PartialEq, Eq)]
struct Ran {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

impl Ran {
    fn new(status: i32, stdout: impl AsRef<[u8]>, stderr: &str) -> Self {
        let (stdout, stderr) = (stdout.as_ref().to_vec(), stderr.to_owned());
        Self {
            status,
            stdout,
            stderr,
        }
    }

    #[track_caller]
    fn assert_quiet_success(self) {
        assert_eq!(self, Ran::new(0, "", ""));
    }

    #[track_caller]
    fn assert_refused(self, status: i32, message: &str) {
        assert!(
            self.status == status && self.stderr.contains(message),
            "{self:?}"
        );
    }
}

/// A directory to run commands in.
struct Scratch(TempDir);

impl Scratch {
    /// Holds `source` as `p.oat`.
    fn with(source: impl AsRef<[u8]>) -> Self {
        let scratch = Self(TempDir::new().unwrap());
        scratch.write("p.oat", source);
        scratch
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn run(&self, program: impl AsRef<Path>, args: &[&str]) -> Ran {
        let mut command = Command::new(program.as_ref());
        let output = command.args(args).current_dir(&self.0).output().unwrap();
        let signalled = output.status.signal().map(|signal| 128 + signal);
        let status = output.status.code().or(signalled).unwrap();
        Ran::new(
            status,
            output.stdout,
            &String::from_utf8_lossy(&output.stderr),
        )
    }

    fn oat_ref(&self, args: &[&str]) -> Ran {
        self.run(env!("CARGO_BIN_EXE_oat-ref"), args)
    }

    #[track_caller]
    fn build(&self, flags: &[&str]) -> PathBuf {
        let args = [flags, &["p.oat", "-o", "p"]].concat();
        self.oat_ref(&args).assert_quiet_success();
        self.path("p")
    }

    fn interpret(&self, flags: &[&str], args: &[&str]) -> Ran {
        self.oat_ref(&[flags, &["--interpret", "p.oat", "--"], args].concat())
    }
}

/// `declarations`, and an entry point that runs `body` and returns 0.
fn program(declarations: &str, body: &str) -> String {
    format!("{declarations}\nint program(int argc, string[] argv) {{\n{body}\nreturn 0;\n}}\n")
}
