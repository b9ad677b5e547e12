//! Puts invalid programs beside their twins, to see whether the profile reads what tells them apart.

use std::sync::OnceLock;

use anyhow::{Context, Result};
use rayon::prelude::*;
use toml::Table;

use super::habits::Habits;
use super::rules;
use super::sample::Sample;
use crate::engine::implementation::Implementation;
use crate::model::case::{Case, Expect};
use crate::model::profile::{self, Answer, Convention};

/// The statuses by which compilers reject where no convention says which.
const OPEN_STATUSES: [u8; 6] = [1, 2, 3, 4, 5, 255];

#[derive(Clone)]
pub(super) struct Pair {
    pub id: String,
    pub expect: Expect,
    pub invalid: Sample,
    pub twin: Sample,
}

pub(in crate::engine::implementation) struct Contrast {
    convention: Convention,
    valid: Vec<Sample>,
    pub(super) pairs: Vec<Pair>,
    habits: OnceLock<Option<Habits>>,
}

impl Pair {
    pub fn take(compiler: &Implementation, case: &Case) -> Result<Self> {
        let request = compiler.request_for(case.header.expect);
        let twin = case.twin_source().context("the case has no twin")?;
        Ok(Self {
            id: case.id.clone(),
            expect: case.header.expect,
            invalid: Sample::take(compiler, request, &case.source())?,
            twin: Sample::take(compiler, request, &twin)?,
        })
    }

    pub fn is_read_rightly(&self) -> bool {
        self.invalid.reply.is_rejection() && self.twin.reply.answer == Answer::Accepted
    }
}

impl Contrast {
    pub(super) fn take(compiler: &Implementation, probes: &[Case]) -> Result<Self> {
        let is_invalid = |probe: &&Case| probe.header.expect.is_rejection();
        let (invalid, valid): (Vec<_>, Vec<_>) = probes.iter().partition(is_invalid);
        let sample = |probe: &Case| {
            let request = compiler.request_for(probe.header.expect);
            Sample::take(compiler, request, &probe.source())
        };
        let pairs = invalid.into_par_iter().map(|it| Pair::take(compiler, it));
        // Staff's solution has shown that their profile reads what the course's skeleton does.
        let course = &compiler.grader.course;
        let is_calibrated = course.build.solution.is_some() && course.profile.is_some();
        Ok(Self {
            convention: match compiler.profile.answer.convention {
                Convention::Usual if is_calibrated => Convention::Required,
                stated => stated,
            },
            valid: valid.into_par_iter().map(sample).collect::<Result<_>>()?,
            pairs: pairs.collect::<Result<_>>()?,
            habits: OnceLock::new(),
        })
    }

    pub(super) fn with(&self, pair: Pair) -> Self {
        Self {
            convention: self.convention,
            valid: self.valid.clone(),
            pairs: self.pairs.iter().cloned().chain([pair]).collect(),
            habits: OnceLock::new(),
        }
    }

    /// Whether the compiler did otherwise than it does on valid programs, and did not crash.
    pub(super) fn finds_unusual(&self, sample: &Sample) -> bool {
        !sample.has_crashed && self.habits().is_some_and(|it| it.are_broken_by(sample))
    }

    /// The pairs that the compiler tells apart and the profile does not, if its convention lets that
    /// be the profile's fault.
    pub(super) fn misread(&self) -> Vec<&Pair> {
        if self.convention == Convention::Required || self.pairs.iter().all(Pair::is_read_rightly) {
            return Vec::new();
        }
        let mut misread = self.told_apart();
        misread.retain(|pair| !pair.is_read_rightly());
        let is_a_habit = |expect| {
            let kind = self.of_kind(expect);
            let missed = misread.iter().filter(|it| it.expect == expect).count();
            2 * missed >= kind.len() && !kind.iter().any(|it| it.is_read_rightly())
        };
        // A single crash after an error is a bug, whatever the convention.
        let crashes = misread.iter().filter(|it| it.invalid.has_crashed).count();
        let counts = |pair: &&&Pair| {
            is_a_habit(pair.expect)
                || (self.convention == Convention::Open
                    && (!pair.invalid.has_crashed || crashes > 1))
        };
        misread.iter().filter(counts).copied().collect()
    }

    /// The pairs of which the compiler itself accepts the twin and rejects the other.
    pub(super) fn told_apart(&self) -> Vec<&Pair> {
        let accepted = self.accepted();
        let Some(habits) = self.habits() else {
            return Vec::new();
        };
        let is_open = self.convention == Convention::Open;
        let rejects = |pair: &Pair| {
            let (sample, reply) = (&pair.invalid, &pair.invalid.reply);
            let went_on = sample.has_output || reply.past_front_end;
            if reply.answer == Answer::BadCode || (went_on && !is_open) {
                false
            } else if sample.has_crashed {
                sample.status.is_some()
                    && reply.trace.reports_error()
                    && !pair.twin.reply.trace.reports_error()
            } else if reply.answer == Answer::Crashed {
                // A compiler that only falls silent has given no answer in any way.
                !profile::admits_failure(&reply.trace.messages())
                    && (sample.status != Some(habits.status) || habits.says_more(sample))
            } else {
                habits.are_broken_by(sample)
            }
        };
        let is_accepted = |twin| accepted.iter().any(|it| std::ptr::eq(*it, twin));
        let pairs = self.pairs.iter();
        pairs
            .filter(|pair| is_accepted(&pair.twin) && rejects(pair))
            .collect()
    }

    /// The `[answer]` table that should read every pair which the compiler tells apart.
    pub(super) fn rules(&self) -> Option<Table> {
        let habits = self.habits()?;
        let rejections = Vec::from_iter(self.told_apart().into_iter().map(|it| &it.invalid));
        let is_open = self.convention == Convention::Open;
        let usual: &[u8] = if is_open { &OPEN_STATUSES } else { &[1] };
        let mut rules = rules::derive(habits, &rejections, usual);
        rules.extend(is_open.then(|| ("convention".into(), "open".into())));
        Some(rules)
    }

    /// Whether the profile agrees with the compiler on all that it accepts and all that it rejects.
    pub(super) fn is_understood(&self) -> bool {
        let mut accepted = self.accepted().into_iter();
        accepted.all(|it| it.reply.answer == Answer::Accepted)
            && self.pairs.iter().any(Pair::is_read_rightly)
            && self.misread().is_empty()
    }

    /// A file of one of these extensions that the compiler writes for every valid program.
    pub(super) fn file_written(&self, extension: &str) -> Option<String> {
        let mut files = self.habits()?.files.iter();
        files.find(|file| file.ends_with(extension)).cloned()
    }

    /// The kinds of error on every one of which it crashes, although it accepts their twins.
    pub(super) fn crashes_to_reject(&self) -> Option<Expect> {
        let crashes = |pair: &&Pair| {
            let (invalid, twin) = (&pair.invalid.reply, &pair.twin.reply);
            (invalid.answer, twin.answer) == (Answer::Crashed, Answer::Accepted)
                && !invalid.trace.hit_limit()
                && !invalid.past_front_end
        };
        let mut kinds = self.pairs.iter().map(|pair| pair.expect);
        kinds.find(|&expect| self.of_kind(expect).iter().all(crashes))
    }

    fn of_kind(&self, expect: Expect) -> Vec<&Pair> {
        self.pairs.iter().filter(|it| it.expect == expect).collect()
    }

    fn accepted(&self) -> Vec<&Sample> {
        let twins = self.pairs.iter().map(|pair| &pair.twin);
        let mut accepted = Habits::accepted(&Vec::from_iter(twins.chain(&self.valid)));
        accepted.retain(|it| it.status == Some(0) || self.convention == Convention::Open);
        accepted
    }

    fn habits(&self) -> Option<&Habits> {
        let of_kind = |expect| Vec::from_iter(self.of_kind(expect).iter().map(|it| &it.invalid));
        let kinds = || [Expect::SyntaxError, Expect::TypeError].map(of_kind);
        let habits = self
            .habits
            .get_or_init(|| Habits::of(&self.accepted(), &kinds()));
        habits.as_ref()
    }
}
