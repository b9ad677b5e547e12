//! Looks for faults with generated programs, and turns each into a small case.

mod bugs;
mod programs;
mod search;

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::Result;
use rayon::prelude::*;
use serde::Serialize;
use sha2::{Digest, Sha256};

pub(crate) use self::bugs::bugs;
pub use self::programs::{Only, cases};
pub use self::search::{Bounds, Group, Search};
use crate::base::{output, text};
use crate::engine::implementation::Implementation;
use crate::engine::reduce::{Failing, reduce};
use crate::engine::survey::{Examined, Reference, StepCodec};
use crate::model::case::{Case, Header};
use crate::model::result::CaseResult;

/// How many hexadecimal digits of a program's digest keep its file apart from others.
const NAME_DIGITS: usize = 6;

/// One fault, as saved and reported.
#[derive(Serialize)]
pub struct Finding {
    /// How many generated programs failed in this way.
    pub failures: usize,
    pub file: PathBuf,
    #[serde(flatten)]
    pub result: CaseResult,
}

/// Shrinks the witness of each group, and joins the groups whose witnesses become the same.
pub fn shrink(
    implementation: &Implementation,
    groups: Vec<Group>,
    deadline: Instant,
    tick: &(dyn Fn() + Sync),
) -> Result<Vec<Group>> {
    let shrunk = groups
        .into_par_iter()
        .with_max_len(1)
        .map(|Group { witness, failures }| {
            let witness = reduce(implementation, witness, deadline, &|_| ())?;
            tick();
            Ok(Group { witness, failures })
        });
    let mut distinct: Vec<Group> = Vec::new();
    for group in shrunk.collect::<Result<Vec<_>>>()? {
        match distinct
            .iter_mut()
            .find(|other| other.witness.case.program == group.witness.case.program)
        {
            Some(other) => other.failures += group.failures,
            None => distinct.push(group),
        }
    }
    Ok(distinct)
}

/// Writes the group's witness under `out`, with a name that no other program gets.
pub fn save(implementation: &Implementation, group: Group, out: &Path) -> Result<Finding> {
    let course = &implementation.grader.course;
    let subject = group
        .witness
        .missed_premise()
        .map(|premise| premise.replace('.', "_").to_lowercase());
    let Failing {
        case,
        verdict,
        mut failure,
    } = group.witness;
    let digest = text::hex(&Sha256::digest(&case.program));
    let words = [
        Some(verdict.label().replace(' ', "_")),
        subject,
        Some(digest[..NAME_DIGITS].into()),
    ];
    let id = words.into_iter().flatten().collect::<Vec<_>>().join("_");
    let about = Some(format!(
        "generated and shrunk; a compiler failed it with \"{verdict}\""
    ));
    let case = Case::new(
        id,
        Header {
            about,
            ..case.header
        },
        case.program,
    )?;
    let file = out.join(format!("{}.{}", case.id, course.language.extension()));
    output::write_file(&file, case.file_text(course.language))?;

    implementation.blame_flags(&case, verdict, &mut failure)?;
    failure.first_line = case.first_line;
    failure.reproduce = implementation.command_line(["--suite", &file.to_string_lossy()]);
    let reference = Reference::new(course.language).in_edition(implementation.edition);
    let blank = Examined::new(&reference, &case).blank_result(&StepCodec::new(course.language));
    let result = CaseResult {
        verdict,
        failure: Some(failure),
        ..blank
    };
    Ok(Finding {
        failures: group.failures,
        file,
        result,
    })
}
