//! What an experiment has shown, and the bug that says so in words.

use oat_reference::{Ingredient, Role};

use super::bench::Bench;
use super::inquiry::Open;
use super::invalid::{Place, Reach};
use crate::engine::diagnosis::list::bug_of;
use crate::engine::diagnosis::sort::{self, Sort};
use crate::engine::diagnosis::wording::{title_of_failure, title_of_leniency};
use crate::engine::reduce::Failing;
use crate::model::catalogue::{Catalogue, Faults};
use crate::model::result::{Bug, CaseResult, Experiment, Frame, Severity, Stage, Verdict};

/// One failure, after it has been shrunk and varied.
pub struct Study<'a> {
    pub seed: Open<'a>,
    /// The smallest form of the failure.
    pub witness: Failing,
    /// The ingredients of the witness that every failing variation has too.
    pub needed: Vec<Ingredient>,
    /// The ingredients of each program near the witness that the compiler passed.
    pub spared: Vec<Vec<Ingredient>>,
    /// The same for those that it failed in another way.
    pub stumbled: Vec<Vec<Ingredient>>,
    /// False if there were no questions left for it.
    pub is_shrunk: bool,
    pub reach: Reach,
    pub raised_at: Option<Frame>,
}

#[derive(PartialEq)]
pub enum Cause {
    /// What makes a valid program fail.
    Construct(Ingredient),
    /// What lets an ill-typed program through.
    Missed(Place),
    Unknown,
}

pub struct Finding<'a> {
    pub sort: Sort,
    pub cause: Cause,
    /// Whether nearly every program with the cause fails.
    pub is_certain: bool,
    /// The kind of fault that gets through a check which catches the others.
    pub kind: Option<Ingredient>,
    pub witness: Failing,
    /// The failures that it explains. The witness was made from the first.
    pub members: Vec<&'a CaseResult>,
    pub(super) needed: Vec<Ingredient>,
    pub(super) reach: Reach,
    pub(super) raised_at: Option<Frame>,
}

impl<'a> Finding<'a> {
    pub fn new(study: Study<'a>, cause: Cause, is_certain: bool) -> Self {
        Self {
            sort: study.seed.sort,
            cause,
            is_certain,
            kind: None,
            witness: study.witness,
            members: vec![study.seed.result],
            needed: study.needed,
            reach: study.reach,
            raised_at: study.raised_at,
        }
    }

    pub fn into_bug(self, bench: &Bench) -> Bug {
        let source = self.members[0];
        let mut bug = bug_of(bench.language, &self.members);
        bug.cases.sort_by_key(|id| *id != source.id);
        bug.severity = self.severity(bench);
        match &self.cause {
            Cause::Construct(ingredient) => self.name_construct(&mut bug, ingredient, bench),
            Cause::Missed(place) => self.name_check(&mut bug, place, bench),
            Cause::Unknown => {}
        }
        let Failing {
            case,
            verdict,
            mut failure,
        } = self.witness;
        failure.reproduce = bench.examinee.command_for(&source.id);
        bug.program = failure.program.clone();
        bug.experiment = Some(Experiment {
            source: source.id.clone(),
            found_cause: self.cause != Cause::Unknown,
            certain: self.is_certain,
            header: case.header.to_string(),
            verdict,
            failure,
            raised_at: self.raised_at,
        });
        bug
    }

    fn severity(&self, bench: &Bench) -> Severity {
        // A crash after type checking means that the type checker let the program through.
        let was_accepted = self
            .raised_at
            .as_ref()
            .is_some_and(Frame::is_past_type_checker);
        let source = self.members[0];
        let of_member = |case: &&CaseResult| match was_accepted && case.id == source.id {
            true => sort::of_leniency(bench.language, case),
            false => sort::severity(bench.language, case),
        };
        let members = self.members.iter().filter(|it| source.hidden || !it.hidden);
        match self.sort {
            Sort::BadCode => Severity::Miscompiles,
            Sort::Crash => Severity::CrashesOnValid,
            Sort::Refusal => Severity::RejectsValid,
            Sort::Leniency => members.map(of_member).min().unwrap_or_default(),
        }
    }

    fn name_construct(&self, bug: &mut Bug, ingredient: &Ingredient, bench: &Bench) {
        let (verdict, stage) = (self.witness.verdict, self.witness.failure.stage);
        let is_typing = self.sort == Sort::Refusal && stage != Stage::Parse;
        bug.sure = true;
        bug.rules = Vec::from_iter(
            ingredient
                .rule
                .filter(|_| stage != Stage::Parse)
                .map(|it| it.to_string()),
        );
        bug.id = match (ingredient.rule, ingredient.aspect) {
            (Some(rule), aspect) if is_typing && !aspect.is_empty() => format!("{rule}.{aspect}"),
            _ if self.sort == Sort::Refusal => format!("refusal: {}", ingredient.family()),
            _ => format!("code: {}", ingredient.family()),
        };
        let is_premise =
            Catalogue::of(bench.language).is_ok_and(|it| it.premise(&bug.id).is_some());
        bug.premise = is_premise.then(|| bug.id.clone());
        let of_rule =
            (ingredient.whole_rule()).map(|it| Faults::of(bench.language).construct(it.as_str()));
        let subject = of_rule.clone().unwrap_or_else(|| ingredient.in_brief());
        let cause = of_rule.unwrap_or_else(|| ingredient.to_string());
        bug.title = match ingredient.role {
            Role::Guarded(title) => title.into(),
            Role::Misleading(title) if is_typing && ingredient.aspect == "scope" => title.into(),
            Role::Misleading(title) if stage == Stage::Run && ingredient.aspect == "scope" => {
                format!("{title}, in the generated code")
            }
            _ => title_of_failure(&subject, verdict, stage),
        };
        let extent = match (ingredient.role, self.is_certain) {
            (Role::Guarded(_), _) => {
                "The program must stop with a run-time error, and does not.".into()
            }
            (_, true) => format!(
                "Experiments trace the failure to {cause}, and nearly every program with \
                 that fails."
            ),
            (_, false) => format!(
                "Experiments trace the failure to {cause}, although some programs with that \
                 do pass."
            ),
        };
        let phase = match (self.sort, verdict) {
            (Sort::BadCode, Verdict::BadGeneratedCode) => {
                " Look at the code that is generated for it."
            }
            (Sort::BadCode, _) if bench.language.grades_invalid_programs() => {
                " The fault is in code generation, not in the type checker."
            }
            _ => "",
        };
        bug.explanation = format!("This program is valid. {extent}{phase}");
    }

    fn name_check(&self, bug: &mut Bug, place: &Place, bench: &Bench) {
        bug.sure = true;
        let (rule, aspect, blamed) = match place {
            Place::Blamed(premise) | Place::Broken(premise) => {
                return self.name_premise(bug, premise, bench);
            }
            Place::Misled(premise, rule, aspect) => (*rule, *aspect, Some(premise)),
            Place::Unread(ingredient) => (ingredient.rule, ingredient.aspect, None),
        };
        let mistake = self.needed.iter().find_map(|it| match (it.role, blamed) {
            _ if (it.rule, it.aspect) != (rule, aspect) => None,
            (Role::Misleading(title), Some(_)) | (Role::PlaceOfFault(title), None) => Some(title),
            _ => None,
        });
        bug.title = mistake.unwrap_or_default().into();
        bug.rules = Vec::from_iter(rule.map(|it| it.to_string()));
        bug.id = format!("{}.{aspect}", bug.rules.concat());
        bug.explanation = match blamed {
            Some(premise) => format!(
                "This program is ill typed. The compiler catches {} elsewhere, but this mistake hides it.",
                Faults::of(bench.language).phrase(premise)
            ),
            None => "The compiler misses a fault in this place, and catches it elsewhere.".into(),
        };
    }

    fn name_premise(&self, bug: &mut Bug, premise: &str, bench: &Bench) {
        bug.id = premise.into();
        bug.premise = Some(premise.into());
        bug.rules = Vec::from_iter(premise.split('.').next().map(Into::into));
        let faults = Faults::of(bench.language);
        let special = self
            .kind
            .and_then(|kind| faults.special_phrase(premise, kind.aspect));
        bug.title = title_of_leniency(special.unwrap_or(&faults.phrase(premise)), bug.severity);
        let clause = self.kind.filter(|_| special.is_none());
        bug.title.extend(clause.map(|kind| format!(" {kind}")));
        let extent = match (bug.severity, self.is_certain) {
            (Severity::CrashesOnInvalid, _) => {
                "It must be reported as a type error, and a crash does not count."
            }
            (_, true) => "The check is missing, or has no effect.",
            (_, false) => "The check is there, but lets some programs through.",
        };
        let reach = match self.reach {
            Reach::Everywhere => {
                " The same fault gets through wherever it stands, so look at the judgement that those places share."
            }
            Reach::OnlyHere => {
                " The same fault is caught in other places, so the shared judgement works, and this rule does not use it rightly."
            }
            Reach::Unknown => "",
        };
        bug.explanation = format!("This program is ill typed. {extent}{reach}");
    }
}
