//! Does only the work that an earlier run into the same folder has not done.

use std::sync::atomic::Ordering::Relaxed;

use anyhow::{Result, anyhow, ensure};

use super::download::Submission;
use super::project::Project;
use super::record::{Evidence, Problem, Record, Sender};
use super::{Class, digest};
use crate::model::result::{CaseResult, Grade, Verdict};

const PAST_DEADLINE: &str = "the deadline passed first: run the same command again to go on";

/// A submission that is ready to be built, and what an earlier run found for the same files.
struct Job {
    project: Project,
    /// A digest of the files.
    content: String,
    /// A digest of the files, and of all else but the cases that can change a verdict.
    key: String,
    earlier: Option<Record>,
}

impl Class {
    /// An error is one that stops the whole class.
    pub(super) fn record_of(&self, submission: &Submission) -> Result<Record> {
        let sender = submission.sender.clone();
        let job = match self.job(submission) {
            Ok(job) => job,
            Err(error) => return Ok(Record::failed(sender, error).in_a_class()),
        };
        let (record, will_recur) = match self.recalled(&sender, &job) {
            Some(record) => (record, true),
            None => {
                self.examiner.try_solution()?;
                let examined = self.examine(&job);
                let will_recur = examined.as_ref().err().is_none_or(|it| it.is::<Problem>());
                (Record::of(sender, &job.project, examined), will_recur)
            }
        };
        Ok(Record {
            key: will_recur.then_some(job.key),
            ..record.in_a_class()
        })
    }

    /// The record, if it can be had without building or running anything.
    fn recalled(&self, sender: &Sender, job: &Job) -> Option<Record> {
        let (earlier, sender) = (job.earlier.as_ref()?, sender.clone());
        match self.rescored(earlier) {
            Some(rescored) => {
                self.reused.fetch_add(1, Relaxed);
                Some(Record::of(sender, &job.project, Ok(rescored)))
            }
            None if self.only_rescores && earlier.evidence.is_none() => {
                self.untried.fetch_add(1, Relaxed);
                Some(Record {
                    sender,
                    ..earlier.clone()
                })
            }
            None => None,
        }
    }

    fn job(&self, submission: &Submission) -> Result<Job> {
        if let Some(why) = &submission.unclear {
            return Err(anyhow!(why.clone()));
        }
        let (grader, recipe) = (&self.examiner.grader, &self.examiner.workshop.recipe);
        let project = recipe.assemble(&submission.handed_in)?;
        let content = project.files.digest()?;
        let key = digest((
            (&content, &recipe.terms, grader.course.verdict_terms()),
            (&grader.course.sandbox, grader.sandbox.missing_protections()),
            project.only_adds,
        ));
        let earlier = self
            .resumes
            .then(|| self.store.load(&submission.sender.id).ok());
        Ok(Job {
            earlier: earlier.flatten().filter(|it| it.key.as_ref() == Some(&key)),
            project,
            content,
            key,
        })
    }

    /// `None` if some case has to be run.
    fn rescored(&self, earlier: &Record) -> Option<(Grade, Evidence)> {
        let (evidence, stored) = earlier.stored()?;
        let (plan, grader) = (&self.examiner.plan, &self.examiner.grader);
        let grade = evidence.ledger.rescore(stored, plan, grader).ok()??;
        if !grade.cases.iter().all(|case| self.stands(case)) {
            return None;
        }
        let size = |grade: &Grade| {
            let experiments = grade.bugs.iter().filter(|bug| bug.experiment.is_some());
            let groups = [grade.quality.len(), grade.course_tests.len()];
            (grade.cases.len(), groups, experiments.count())
        };
        let has_lost = size(&grade) != size(stored);
        let evidence = Evidence {
            ledger: evidence.ledger.clone(),
            doubts: evidence.doubts.clone(),
            fuller_result: has_lost.then(|| stored.clone()),
        };
        Some((grade, evidence))
    }

    fn examine(&self, job: &Job) -> Result<(Grade, Evidence)> {
        let examiner = &self.examiner;
        ensure!(!examiner.grader.is_past_deadline(), PAST_DEADLINE);
        let stored = job.earlier.as_ref().and_then(Record::stored);
        let known =
            stored.map(|(it, grade)| it.ledger.known(grade, &examiner.plan, &examiner.grader));
        let mut known = known.unwrap_or_default();
        // What a task lost goes to its mix again, so that the result says what came of that.
        let is_lost = |case: &CaseResult| case.loses_credit() && examiner.plan.tasks.holds(case);
        known.retain(|case| self.stands(case) && !is_lost(case));
        let (mut grade, evidence) = examiner.examine(&job.project, known)?;
        let lacks_a_case =
            examiner.grader.is_past_deadline() && grade.cases.iter().any(was_not_reached);
        ensure!(!lacks_a_case && !grade.lacks_a_later_step(), PAST_DEADLINE);
        // Two builds of one source need not give the same bytes.
        grade.implementation.digest.clone_from(&job.content);
        Ok((grade, evidence))
    }

    /// Time depends on the machine, so a case in which it ran out is tried again.
    fn stands(&self, case: &CaseResult) -> bool {
        self.only_rescores || (case.verdict != Verdict::Timeout && !was_not_reached(case))
    }
}

/// More time would not help a case that a stub or a failed build kept from running.
fn was_not_reached(case: &CaseResult) -> bool {
    case.verdict == Verdict::NotRun && case.graded && case.is_evidence()
}
