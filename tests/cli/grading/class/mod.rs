//! Grading submissions: as a class, and alone on Gradescope.

mod archives;
mod builds;
mod downloads;
mod everyone;
mod gradescope;
mod rosters;
mod runs;
mod staff;
mod submissions;
mod tasks;
mod tutorial;

use std::io::{Cursor, Write};
use std::process::{Command, Stdio};

use serde_json::Value;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{Finished, Workspace};

const PERFECT: &str = include_str!("../../../stand-ins/memoriser.sh");
const MAKEFILE: &str = "oatc: source\n\tcp source oatc\n";

const CLASS: &str = "class class --suite suite --profile plain";

/// Accepts the ill-typed case.
fn lenient() -> String {
    PERFECT.replace("while (1)", "never")
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn tar(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, contents) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(contents.len() as u64);
        tar.append_data(&mut header, name, *contents).unwrap();
    }
    tar.into_inner().unwrap()
}

/// The bytes as `gzip`, `bzip2` or `xz` compresses them.
fn compressed(program: &str, bytes: &[u8]) -> Vec<u8> {
    let mut command = Command::new(program);
    command
        .arg("-1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(bytes).unwrap();
    child.wait_with_output().unwrap().stdout
}

impl Workspace {
    /// Grades the folder `class` into `out`.
    fn run_class(&self, flags: &str) -> Finished {
        self.run(&format!("{CLASS} --out out {flags}"))
    }

    fn json(&self, file: &str) -> Value {
        serde_json::from_str(&self.read(file)).unwrap()
    }

    /// What needs a person about one submission, as `kind: reason`, a line each.
    fn concerns(&self, id: &str) -> String {
        let summary = self.json("out/class.json");
        let own = summary["attention"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["id"] == id);
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        own.map(|it| format!("{}: {}\n", text(&it["kind"]), text(&it["reason"])))
            .collect()
    }

    /// Asserts each submission's status and score, and a part of what staff are told about it.
    #[track_caller]
    fn assert_outcomes(&self, expected: &[(&str, &str)]) {
        let id = |row: &str| row.split(' ').next().unwrap().to_owned();
        let actual = self.rows().into_iter().map(|row| {
            let concerns = self.concerns(&id(&row));
            let told = expected
                .iter()
                .find(|(it, _)| id(it) == id(&row))
                .map(|it| it.1);
            let told = told.filter(|it| !it.is_empty() && concerns.contains(it));
            (row, told.map_or(concerns, Into::into))
        });
        let mut expected: Vec<_> = expected
            .iter()
            .map(|(a, b)| (a.to_string(), b.to_string()))
            .collect();
        expected.sort();
        let actual: Vec<_> = actual.collect();
        let wrong: Vec<_> = actual.iter().filter(|it| !expected.contains(it)).collect();
        assert!(
            wrong.is_empty() && actual.len() == expected.len(),
            "{wrong:#?} among {:#?}",
            self.rows()
        );
    }

    /// Each submission's id, status and score.
    fn rows(&self) -> Vec<String> {
        let summary = self.json("out/class.json");
        let row = |row: &Value| format!("{} {} {}", row["id"], row["status"], row["score"]);
        let rows = summary["students"].as_array().unwrap().iter();
        rows.map(|it| row(it).replace('"', "")).collect()
    }
}
