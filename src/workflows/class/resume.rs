//! Does only the work that an earlier run into the same folder has not done.

use std::sync::atomic::Ordering::Relaxed;

use anyhow::{Result, anyhow, ensure};

use super::download::Submission;
use super::project::Project;
use super::record::{Evidence, Problem, Record};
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
    /// The record, if it can be had without building or running anything.
    pub(super) fn recalled(&self, submission: &Submission) -> Option<Record> {
        let sender = submission.sender.clone();
        if !self.resumes || !self.store.has(&sender.id) {
            return None;
        }
        let job = match self.job(submission) {
            Ok(job) => job,
            Err(error) => return Some(Record::failed(sender, error).in_a_class()),
        };
        let earlier = job.earlier?;
        let record = match self.rescored(&earlier) {
            Some(rescored) => {
                self.reused.fetch_add(1, Relaxed);
                Record::of(sender, &job.project, rescored).in_a_class()
            }
            None if self.only_rescores && earlier.evidence.is_none() => {
                self.untried.fetch_add(1, Relaxed);
                Record { sender, ..earlier }
            }
            None => return None,
        };
        Some(Record {
            key: Some(job.key),
            ..record
        })
    }

    pub(super) fn examined(&self, submission: &Submission) -> Record {
        let sender = submission.sender.clone();
        let job = match self.job(submission) {
            Ok(job) => job,
            Err(error) => return Record::failed(sender, error).in_a_class(),
        };
        let examined = self.examine(&job);
        let will_recur = (examined.as_ref().err()).is_none_or(|error| error.is::<Problem>());
        let mut record = Record::of(sender, &job.project, examined).in_a_class();
        record.key = will_recur.then_some(job.key);
        record
    }

    fn job(&self, submission: &Submission) -> Result<Job> {
        if let Some(why) = &submission.unclear {
            return Err(anyhow!(why.clone()));
        }
        let (grader, recipe) = (&self.examiner.grader, &self.examiner.recipe);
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
    fn rescored(&self, earlier: &Record) -> Option<Result<(Grade, Evidence)>> {
        let (evidence, stored) = earlier.stored()?;
        let (plan, grader) = (&self.examiner.plan, &self.examiner.grader);
        let grade = evidence.ledger.rescore(stored, plan, grader).ok()??;
        if !grade.cases.iter().all(|case| self.stands(case)) {
            return None;
        }
        let size = |grade: &Grade| {
            let experiments = grade.bugs.iter().filter(|bug| bug.experiment.is_some());
            [grade.cases.len(), grade.quality.len(), experiments.count()]
        };
        let has_lost = size(&grade) != size(stored);
        let evidence = Evidence {
            ledger: evidence.ledger.clone(),
            doubts: evidence.doubts.clone(),
            fuller_result: has_lost.then(|| stored.clone()),
        };
        Some(Ok((grade, evidence)))
    }

    fn examine(&self, job: &Job) -> Result<(Grade, Evidence)> {
        let examiner = &self.examiner;
        ensure!(!examiner.is_past_deadline(), PAST_DEADLINE);
        let stored = job.earlier.as_ref().and_then(Record::stored);
        let known =
            stored.map(|(it, grade)| it.ledger.known(grade, &examiner.plan, &examiner.grader));
        let mut known = known.unwrap_or_default();
        known.retain(|case| self.stands(case));
        let (mut grade, evidence) = examiner.examine(&job.project, known)?;
        let is_cut_short = grade.cases.iter().any(|c| c.verdict == Verdict::NotRun);
        ensure!(
            !(is_cut_short && examiner.is_past_deadline()),
            PAST_DEADLINE
        );
        // Two builds of one source need not give the same bytes.
        grade.implementation.digest.clone_from(&job.content);
        Ok((grade, evidence))
    }

    /// Time depends on the machine, so a case in which it ran out is tried again.
    fn stands(&self, case: &CaseResult) -> bool {
        self.only_rescores || !matches!(case.verdict, Verdict::Timeout | Verdict::NotRun)
    }
}
