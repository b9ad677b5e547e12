//! Grading submissions: as a class, and alone on Gradescope.

mod downloads;
mod gradescope;
mod runs;
mod submissions;

use std::io::{Cursor, Write};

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

impl Workspace {
    /// Grades the folder `class` into `out`.
    fn run_class(&self, flags: &str) -> Finished {
        self.run(&format!("{CLASS} --out out {flags}"))
    }

    fn json(&self, file: &str) -> Value {
        serde_json::from_str(&self.read(file)).unwrap()
    }

    /// Each submission's id, status and score.
    fn rows(&self) -> Vec<String> {
        let summary = self.json("out/class.json");
        let row = |row: &Value| format!("{} {} {}", row["id"], row["status"], row["score"]);
        let rows = summary["students"].as_array().unwrap().iter();
        rows.map(|it| row(it).replace('"', "")).collect()
    }
}
