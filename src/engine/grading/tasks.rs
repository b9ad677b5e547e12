//! Plans the groups that have `files`, and records what the handout earns in them.

use std::collections::BTreeMap;

use sha2::{Digest, Sha256};

use super::parts::Parts;
use super::plan::Planned;
use crate::base::text;
use crate::engine::scoring::round;
use crate::model::course::{Course, Handout};
use crate::model::result::{CaseResult, Grade, GroupScore, Mix, Share, Task, Verdict};

const DIGEST_BYTES: usize = 8;

/// Empty if no group has `files`.
pub(crate) struct Tasks(Vec<Member>);

/// One group of a task.
struct Member {
    group: String,
    files: Vec<String>,
    /// Changes with all that the handout's credits were taken for.
    digest: String,
    handout: Option<Handout>,
}

impl Tasks {
    /// Takes the cases before any selection narrows them.
    pub(super) fn plan(course: &Course, cases: &[Planned], parts: &Parts) -> Self {
        let member = |name: &String, files: &Vec<String>, terms: String| {
            let items = cases.iter().chain(parts.programs());
            let own = items.filter(|it| it.facts.blank.group.as_ref() == Some(name));
            let mut ids: Vec<_> = own.map(|planned| planned.case.id.as_str()).collect();
            ids.sort_unstable();
            let terms = [files.join("\n"), terms, ids.join("\n")].join("\0");
            let digest = text::hex(&Sha256::digest(terms)[..DIGEST_BYTES]);
            Member {
                group: name.clone(),
                files: files.clone(),
                handout: course
                    .handout
                    .iter()
                    .find(|it| it.digest == digest)
                    .cloned(),
                digest,
            }
        };
        let groups = course.rubric.iter().filter(|it| !it.files.is_empty());
        let groups = groups.map(|it| {
            let terms = Vec::from_iter(it.command.iter().chain(&it.sections).cloned());
            member(&it.name, &it.files, terms.join("\n"))
        });
        let quality = course.optimiser.quality.iter();
        let quality = quality.filter(|it| !it.files.is_empty());
        let quality = quality.map(|it| member(&it.name, &it.files, it.terms()));
        Self(groups.chain(quality).collect())
    }

    pub(super) fn keep_only(&mut self, groups: &[GroupScore]) {
        let is_in_use = |member: &Member| groups.iter().any(|it| it.name == member.group);
        self.0.retain(is_in_use);
    }

    /// Empty for a group that is in no task.
    pub(super) fn files_of(&self, group: &str) -> &[String] {
        let member = self.0.iter().find(|member| member.group == group);
        member.map_or(&[], |member| &member.files)
    }

    pub(super) fn files_for(&self, case: &CaseResult) -> &[String] {
        case.group.as_ref().map_or(&[], |it| self.files_of(it))
    }

    pub(crate) fn holds(&self, case: &CaseResult) -> bool {
        !self.files_for(case).is_empty()
    }

    /// Why the tasks cannot be paid net of the handout, if they cannot.
    pub(crate) fn uncalibrated(&self) -> Option<String> {
        let group = &self.0.iter().find(|it| it.handout.is_none())?.group;
        Some(format!(
            "the course file does not say what the handout earns in the group `{group}`, as its \
             files and cases now stand: run `oat-grade calibrate --solution DIR --handout DIR`"
        ))
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let why = self.uncalibrated()?;
        Some(format!("The handout's work is paid for too, since {why}."))
    }

    /// The tasks of a result that has its cases. What came of each mix is kept.
    pub(super) fn of(&self, grade: &Grade) -> Vec<Task> {
        let mut tasks: Vec<Task> = Vec::new();
        for member in &self.0 {
            if tasks.iter().all(|task| task.files != member.files) {
                let earlier = grade.tasks.iter().find(|task| task.files == member.files);
                tasks.push(Task {
                    files: member.files.clone(),
                    mix: earlier.map_or(Mix::Unavailable, |task| task.mix),
                    calibrated: true,
                    ceiling: None,
                    groups: Vec::new(),
                });
            }
            for task in tasks.iter_mut().filter(|task| task.files == member.files) {
                task.calibrated &= member.handout.is_some();
                task.groups.push(member.share(grade));
            }
        }
        tasks
    }

    /// What the course file is to say about the groups with these `files`, given the results of
    /// the solution, and of the builds with the handout's files. Of those the best counts, since
    /// a stub may stop the solution's own further tests as it starts.
    pub(crate) fn handouts(
        &self,
        files: &[String],
        solution: &Grade,
        with_handouts: &[&Grade],
    ) -> Vec<Handout> {
        let handout = |member: &Member| {
            let mut best = BTreeMap::<_, f64>::new();
            for (id, credit) in with_handouts
                .iter()
                .flat_map(|it| credits(it, &member.group))
            {
                let best = best.entry(id).or_default();
                *best = best.max(credit);
            }
            let tests = solution
                .course_tests
                .iter()
                .find(|it| it.group == member.group);
            let mut handout = Handout::earning(best);
            handout.group.clone_from(&member.group);
            handout.digest.clone_from(&member.digest);
            handout.full = tests
                .map(|tests| tests.share())
                .filter(|share| *share < 1.0);
            handout
        };
        let members = self.0.iter().filter(|member| member.files == files);
        members.map(handout).collect()
    }
}

impl Member {
    fn share(&self, grade: &Grade) -> Share {
        let mut handout = credits(grade, &self.group);
        handout.retain(|id, credit| {
            *credit = self.handout.as_ref().map_or(0.0, |it| it.credit(id));
            *credit > 0.0
        });
        let full = self.handout.as_ref().and_then(|it| it.full);
        Share {
            group: self.group.clone(),
            right: 0.0,
            zero: 0.0,
            // Rounded down, so that the solution reaches it.
            full: full.map_or(100.0, |full| round((full * 1e4).floor() / 100.0)),
            handout,
        }
    }
}

/// The credit for each case, program or section of a group, whether or not it counts.
fn credits(grade: &Grade, group: &str) -> BTreeMap<String, f64> {
    let cases = grade.cases.iter();
    let cases = cases.filter(|case| case.group.as_deref() == Some(group));
    let cases = cases.map(|case| (case.id.clone(), f64::from(case.verdict == Verdict::Pass)));
    let quality = grade.quality.iter().filter(|it| it.group == group);
    let programs = quality.flat_map(|it| &it.programs);
    let programs = programs.map(|it| (it.id.clone(), it.credit.unwrap_or_default()));
    let tests = grade.course_tests.iter().filter(|it| it.group == group);
    let sections = tests.flat_map(|tests| tests.sections());
    let sections = sections.map(|section| (section.name.clone(), section.credit()));
    cases.chain(programs).chain(sections).collect()
}
