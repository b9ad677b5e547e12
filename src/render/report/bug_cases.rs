//! The small program of each bug, as a case that can be graded or added to a suite.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::base::output;
use crate::model::case::{Case, Header};
use crate::model::result::{Bug, Grade};

/// The folder within `--out`.
pub(crate) const FOLDER: &str = "bugs";

/// It starts the `about` of each case, and tells our files from any that a person put beside them.
const MARK: &str = "made by oat-grade to show a bug: ";

const NAME_WORDS: usize = 6;

/// Replaces the cases that an earlier run saved under `out`.
pub(crate) fn save(grade: &Grade, out: &Path) -> Result<()> {
    let folder = out.join(FOLDER);
    for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
        let path = entry.path();
        if path.is_file() && fs::read_to_string(&path).is_ok_and(|text| text.contains(MARK)) {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
    }
    let mut files = (1..)
        .zip(&grade.bugs)
        .filter_map(|(number, bug)| file(grade, number, bug));
    files.try_for_each(|(name, text)| output::write_file(&folder.join(name), text))
}

fn file(grade: &Grade, number: usize, bug: &Bug) -> Option<(String, String)> {
    let source = grade.case(&bug.experiment.as_ref()?.source)?;
    let further = grade.further_language_of(source);
    let language = further.or(oat_reference::language(&grade.language))?;
    let words = bug.title.split(|c: char| !c.is_ascii_alphanumeric());
    let words: Vec<_> = words.filter(|it| it.len() > 1).take(NAME_WORDS).collect();
    let id = format!("{number:02}_{}", words.join("_").to_lowercase());
    let Case {
        header, program, ..
    } = bug.case(&id)?;
    let about = Some(format!("{MARK}{}", bug.title));
    let case = Case::new(&id, Header { about, ..header }, program).ok()?;
    Some((
        format!("{id}.{}", language.extension()),
        case.file_text(language),
    ))
}
