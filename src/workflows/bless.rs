//! Writes a program's header from what the reference does with it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use oat_reference::{Budget, Language};

use crate::base::{output, text};
use crate::engine::survey::Reference;
use crate::model::case::{self, Case, Expect, Header};

pub struct Blessing {
    pub expect: Expect,
    pub warnings: Vec<String>,
    /// The file's new text, unless its header is true and complete already.
    pub text: Option<String>,
}

pub fn bless(path: &Path, reference: &Reference, budget: Budget) -> Result<Blessing> {
    let bytes = fs::read(path).context("cannot read it")?;
    let decoded = text::decode(&bytes);
    let (toml, program) = case::split(&decoded)?;
    let old = written_header(toml.as_deref())?;
    let probe = Header {
        fix: None,
        ..old.clone()
    };
    let mut seen = reference.observe(
        &Case {
            id: String::new(),
            header: probe,
            program: program.into(),
            first_line: 1,
        },
        budget,
    )?;
    let (mut warnings, new) = (seen.warnings(), &mut seen.header);
    if new.expect.is_rejection() {
        new.fix.clone_from(&old.fix);
    }
    // A slip that breaks a program must not cost the input that a person chose for it.
    ensure!(
        new.expect.runs() || old.args.is_empty() && old.stdin.is_empty(),
        "it would become `{}` and lose its `args` or `stdin`: repair the program, or remove them",
        new.expect
    );
    ensure!(
        new.expect.is_rejection() || old.fix.is_none(),
        "it is no longer rejected, and would lose its `fix`: repair the program, or remove that"
    );
    if toml.is_some() && old.expect != new.expect {
        warnings.push(format!(
            "`expect` changes from \"{}\" to \"{}\"",
            old.expect, new.expect
        ));
    }

    let case = Case::new("", seen.header, program)?;
    if let Err(miss) = reference.try_front_end(&case) {
        warnings.push(format!("its twin {}", miss.what));
    }
    let is_fresh =
        Case::parse("", &decoded).is_ok_and(|was| says_the_same(&was.header, &case.header));
    let old_toml = toml.as_deref().unwrap_or_default();
    let text = (!is_fresh).then(|| file_text(&case, reference.language, old_toml, &bytes));
    Ok(Blessing {
        expect: case.header.expect,
        warnings,
        text,
    })
}

/// Replaces the file that `path` leads to, and keeps its permissions.
pub fn rewrite(path: &Path, text: &str) -> Result<()> {
    output::write_file(&path.canonicalize()?, text)
}

/// A person may write only the keys that the reference cannot know, such as `args`.
fn written_header(toml: Option<&str>) -> Result<Header> {
    let malformed = "the header is malformed";
    let mut table: toml::Table = text::from_toml(toml.unwrap_or_default()).context(malformed)?;
    table.entry("expect").or_insert(Expect::Run.as_str().into());
    table.try_into().context(malformed)
}

/// Whether `old` says what `new` does, defaults and all. A run-time error may pin more or less.
fn says_the_same(old: &Header, new: &Header) -> bool {
    let is_open = old.expect == Expect::RuntimeError;
    (old.expect, &old.violates) == (new.expect, &new.violates)
        && (old.expected_stdout() == new.expected_stdout() || is_open && old.stdout.is_none())
        && (old.expected_exit() == new.expected_exit() || is_open)
}

/// The case, with the comments of its old header and the line ends of its old file.
fn file_text(case: &Case, language: &dyn Language, old_toml: &str, old_bytes: &[u8]) -> String {
    let comments = old_toml
        .lines()
        .filter(|line| line.trim_start().starts_with('#'));
    let comments: String = comments.flat_map(|line| ["\n", line]).collect();
    let header = case
        .header
        .to_string()
        .replacen('\n', &(comments + "\n"), 1);
    let text = case::restyled(header, language.line_comment()) + &case.program;
    match text::narrow(old_bytes)
        .windows(2)
        .any(|pair| pair == b"\r\n")
    {
        true => text.replace('\n', "\r\n"),
        false => text,
    }
}
