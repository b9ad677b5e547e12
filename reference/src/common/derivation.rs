//! The one helper that every premise of every language goes through.
//!
//! Because [`Derives::premise`] sees each premise by name, it can blame one for a rejection,
//! record which rule was used to prove which premise, and switch a premise off for a mutant.

use std::collections::BTreeSet;
use std::fmt::Display;

use rustc_hash::FxHashSet;

use super::diagnostic::{Diagnostic, DiagnosticKind, Span};
use super::limits::tree_too_large;
use super::rules::{PremiseId, RuleId};
use super::tree::{Claim, Recorder, Validity};
use crate::{Analysis, Options, PointId, Step};

/// The result of a judgement: what it concludes, or why it cannot be derived.
pub type Judged<T = ()> = Result<T, Failure>;

/// A type checker: something that builds a [`Derivation`].
pub trait Derives: Sized {
    fn derivation(&mut self) -> &mut Derivation;

    /// Records that `rule` is being used to prove the current premise.
    fn rule(&mut self, rule: impl Into<RuleId>) {
        let (derivation, rule) = (self.derivation(), rule.into());
        let premise = derivation.goal;
        derivation.steps.insert(Step { premise, rule });
        derivation.record(|tree| tree.rule(rule));
    }

    /// Derives one judgement. If a tree is being recorded, `claim` says there what it is about.
    fn judge<T>(
        &mut self,
        derive: impl FnOnce(&mut Self) -> T,
        claim: impl FnOnce(&T) -> Option<Claim>,
    ) -> T {
        self.derivation().record(Recorder::open_judgement);
        let outcome = derive(self);
        self.derivation()
            .record(|tree| tree.close_judgement(claim(&outcome)));
        outcome
    }

    /// Proves the premise `id`. If the proof fails and the premise is switched off, the checker
    /// goes on with the default conclusion, which must be one that causes no further failure.
    fn premise<T: Default>(
        &mut self,
        id: PremiseId,
        prove: impl FnOnce(&mut Self) -> Judged<T>,
    ) -> Judged<T> {
        let derivation = self.derivation();
        let outer_goal = derivation.goal;
        if !derivation.transparent.contains(&id) {
            derivation.goal = Some(id);
        }
        derivation.record(|tree| tree.open_premise(id));
        let proof = prove(self);
        let derivation = self.derivation();
        derivation.goal = outer_goal;
        let (validity, outcome) = match proof {
            Ok(conclusion) => (Validity::Holds, Ok(conclusion)),
            Err(_) if derivation.waived.contains(&id) => (Validity::Assumed, Ok(T::default())),
            Err(failure) => (Validity::Fails, Err(failure.under(id))),
        };
        derivation.record(|tree| tree.close_premise(validity));
        outcome
    }

    /// A premise that is a side condition and needs no derivation of its own.
    fn require(&mut self, id: PremiseId, holds: bool, why_not: impl FnOnce() -> Failure) -> Judged {
        self.premise(id, |_| if holds { Ok(()) } else { Err(why_not()) })
    }
}

/// What a type checker has done so far.
pub struct Derivation {
    steps: FxHashSet<Step>,
    points: BTreeSet<PointId>,
    goal: Option<PremiseId>,
    waived: Vec<PremiseId>,
    transparent: Vec<PremiseId>,
    tree: Option<Recorder>,
}

impl Derivation {
    pub fn new(options: &Options) -> Self {
        Self {
            steps: FxHashSet::default(),
            points: BTreeSet::new(),
            goal: None,
            waived: options.waived.clone(),
            transparent: options.transparent.clone(),
            tree: options.record_tree.then(Recorder::default),
        }
    }

    fn record(&mut self, event: impl FnOnce(&mut Recorder)) {
        if let Some(tree) = self.tree.as_mut().filter(|it| !it.is_too_large()) {
            event(tree);
        }
    }

    /// The premise that is being proved.
    pub fn goal(&self) -> Option<PremiseId> {
        self.goal
    }

    /// Notes that the program touches a contested point.
    pub fn touch(&mut self, point: PointId) {
        self.points.insert(point);
    }

    pub fn conclude(mut self, outcome: Result<(), impl Into<Diagnostic>>) -> Analysis {
        let limit = self
            .tree
            .take_if(|it| it.is_too_large())
            .map(|_| tree_too_large());
        Analysis {
            steps: self.steps.into_iter().collect(),
            points: self.points,
            rejection: limit.or(outcome.err().map(Into::into)),
            tree: self.tree.map(Recorder::finish).unwrap_or_default(),
        }
    }
}

/// Why a judgement cannot be derived. It gathers the premises that needed it as it propagates.
#[derive(Debug)]
pub struct Failure(Box<FailureDetail>);

#[derive(Debug)]
struct FailureDetail {
    span: Span,
    message: String,
    mismatch: Option<(String, String)>,
    blamed: Option<PremiseId>,
    trail: Vec<PremiseId>,
}

impl Failure {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self(Box::new(FailureDetail {
            span,
            message: message.into(),
            mismatch: None,
            blamed: None,
            trail: Vec::new(),
        }))
    }

    pub fn at(mut self, span: Span) -> Self {
        self.0.span = span;
        self
    }

    pub fn mismatch(mut self, expected: impl Display, found: impl Display) -> Self {
        self.0.mismatch = Some((expected.to_string(), found.to_string()));
        self
    }

    /// Leaves the blame to the enclosing premise, for a premise that only forwards a question to
    /// another judgement and would tell the reader nothing.
    pub fn pass_blame_on(mut self) -> Self {
        if self.0.blamed == self.0.trail.last().copied() {
            self.0.blamed = None;
        }
        self
    }

    fn under(mut self, premise: PremiseId) -> Self {
        self.0.blamed.get_or_insert(premise);
        self.0.trail.push(premise);
        self
    }
}

impl From<Failure> for Diagnostic {
    fn from(Failure(failure): Failure) -> Self {
        Diagnostic {
            kind: match failure.blamed {
                Some(premise) => DiagnosticKind::Type {
                    premise,
                    trail: failure.trail,
                },
                None => DiagnosticKind::Unsupported,
            },
            span: failure.span,
            message: failure.message,
            mismatch: failure.mismatch.map(Box::new),
        }
    }
}
