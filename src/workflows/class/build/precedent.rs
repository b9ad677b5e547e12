//! What staff's own projects show, by building under the same containment as a student's.

use std::collections::BTreeSet;
use std::ffi::OsString;

use super::blame::Log;
use super::messages::Message;
use super::site::Site;
use crate::engine::implementation::Grader;
use crate::workflows::class::project::Recipe;

#[derive(Default)]
pub struct Precedent {
    /// The lines that did not stop a build, without the numbers that vary from one to the next.
    printed: BTreeSet<String>,
    /// The extensions of the files that were built.
    kinds: BTreeSet<OsString>,
}

impl Precedent {
    /// A project that does not build shows nothing: a handout need not.
    pub fn of(recipe: &Recipe, grader: &Grader) -> Self {
        let mut precedent = Self::default();
        for project in recipe.staff_projects() {
            if let Some(line) = &project.command
                && let Ok(site) = Site::new(&project, &recipe.build, grader)
                && let Ok(outcome) = site.build(line)
                && outcome.succeeded()
            {
                let log = Log::new(line, &outcome, &site).text();
                precedent.printed.extend(log.lines().map(without_numbers));
                let kinds = project.files.paths().filter_map(|it| it.extension());
                precedent.kinds.extend(kinds.map(Into::into));
            }
        }
        precedent
    }

    pub fn has_printed(&self, line: &str) -> bool {
        self.printed.contains(&without_numbers(line))
    }

    /// Whether the message is from a compiler that has proved new enough for the homework.
    pub fn vouches_for(&self, message: &Message) -> bool {
        let kind = message.file.and_then(|it| it.extension());
        kind.is_some_and(|it| self.kinds.contains(it))
    }
}

fn without_numbers(line: &str) -> String {
    line.replace(|c: char| c.is_ascii_digit(), "")
}
