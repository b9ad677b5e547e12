//! Puts each account into words, as a bug.

use std::collections::BTreeMap;

use oat_reference::{Ingredient, Role};

use super::evidence::{Evidence, Number, Observed};
use super::leftovers;
use super::rank::Account;
use super::sort::{self, Sort};
use super::traits::Trait;
use super::wording::{capitalised, share, title_of_case, title_of_failure, title_of_leniency};
use crate::model::catalogue::{Catalogue, Faults, Known};
use crate::model::result::{Bug, CaseResult, Experiment, Severity, Stage, Subject, Verdict};

/// A bug that is being worded.
pub struct Draft<'e, 'a> {
    pub evidence: &'e Evidence<'a>,
    pub account: &'e Account,
    /// The clearest example first.
    pub members: Vec<&'e Observed<'a>>,
    /// How the first fails.
    pub verdict: Verdict,
    pub stage: Stage,
    pub bug: Bug,
}

/// `experiment` gives the present form of a failure, if the compiler can be asked about it.
pub fn bugs(
    evidence: &Evidence,
    accounts: Vec<Account>,
    experiment: &dyn Fn(usize) -> Option<Experiment>,
) -> Vec<Bug> {
    let accounts = accounts.into_iter();
    let accounts: Vec<_> = accounts
        .flat_map(|it| leftovers::split(evidence, it))
        .collect();
    let shown = known_faults(evidence, &accounts);
    let bug = |account: &Account| {
        let mut draft = Draft::new(evidence, account, experiment);
        let cause = account.cause.map(|it| evidence.vocabulary.get(it));
        let known = shown.iter().find(|it| it.is(&draft));
        match (cause, known) {
            (Some(Trait::WrittenFor(known)), _) => draft.name_known(&draft.faults().known[known]),
            (_, Some(shown)) => draft.name_known(shown.known),
            (Some(cause), _) if account.sort.is_of_valid() => draft.name_construct(cause),
            (Some(cause), _) => draft.name_check(cause),
            (None, _) => leftovers::name(&mut draft),
        }
        if let Some(experiment) = &mut draft.bug.experiment {
            experiment.found_cause = draft.bug.sure;
            experiment.certain = account.is_certain();
        }
        draft.bug
    };
    accounts.iter().map(bug).collect()
}

/// A known fault whose cases fail, with one of those failures.
struct Recognised<'e, 'a> {
    known: &'static Known,
    /// The trait of its cases.
    number: Number,
    failure: &'e Observed<'a>,
}

impl Recognised<'_, '_> {
    /// Whether the account could be this fault under another name: it is mostly of the fault's own
    /// cases, it explains little, or its cause is one that the fault spoils now and then.
    fn may_be(&self, evidence: &Evidence, account: &Account) -> bool {
        let cause = account.cause.filter(|_| !account.counts.is_rare());
        self.is_most_of(evidence, account)
            || cause.is_none_or(|it| !account.is_certain() && self.spoils(evidence, it))
    }

    fn is_most_of(&self, evidence: &Evidence, account: &Account) -> bool {
        let members = account.members.iter().map(|&it| &evidence.failures[it]);
        2 * members
            .filter(|it| it.suspects.contains(&self.number))
            .count()
            > account.members.len()
    }

    fn spoils(&self, evidence: &Evidence, number: Number) -> bool {
        let rule = evidence.vocabulary.get(number).place().map(|it| it.0);
        self.known.spoils.iter().any(|it| Some(&**it) == rule)
    }

    /// Whether something also ties it to the fault: its cases, a message or a construct.
    fn is(&self, draft: &Draft) -> bool {
        let (evidence, account, first) = (draft.evidence, draft.account, draft.members[0]);
        let needs = |it: &&Observed| it.suspects.iter().any(|&it| self.spoils(evidence, it));
        let mut shrunk = draft.members.iter().filter(|it| it.is_shrunk);
        let has_words = first.sort.is_of_valid() && first.sort != Sort::WrongRun;
        let is_tied = self.is_most_of(evidence, account)
            || (has_words && first.message == self.failure.message)
            || account.cause.is_some_and(|it| self.spoils(evidence, it))
            || (first.is_shrunk && shrunk.all(needs));
        is_tied
            && self.may_be(evidence, account)
            && self.known.sorts.contains(&first.sort)
            && first.flags() == self.failure.flags()
    }
}

/// Those of which enough cases fail for no better reason.
fn known_faults<'e, 'a>(
    evidence: &'e Evidence<'a>,
    accounts: &[Account],
) -> Vec<Recognised<'e, 'a>> {
    let mut found = BTreeMap::new();
    for account in accounts {
        for failure in account.members.iter().map(|&it| &evidence.failures[it]) {
            for &number in &failure.suspects {
                let Trait::WrittenFor(position) = evidence.vocabulary.get(number) else {
                    continue;
                };
                let known = &Faults::of(evidence.language).known[position];
                let shown = Recognised {
                    known,
                    number,
                    failure,
                };
                if shown.may_be(evidence, account) {
                    let key = (position, failure.sort, failure.flags());
                    found.entry(key).or_insert((shown, 0)).1 += 1;
                }
            }
        }
    }
    let shown = found.into_values().filter(|(it, failed)| {
        let (sort, has_flags) = (it.failure.sort, !it.failure.flags().is_empty());
        let passed = evidence.passes(sort).having(it.number);
        it.known.is_shown(sort, has_flags, *failed, passed)
    });
    shown.map(|it| it.0).collect()
}

/// The one of a case's programs that the compiler got wrong. Empty if a result had no room for it.
pub fn program_of(case: &CaseResult) -> &str {
    let failing = case.failure.as_deref().and_then(|it| match it.subject {
        Subject::Program => Some(&*it.program),
        Subject::Twin => it.twin.as_deref(),
    });
    failing.unwrap_or_default()
}

impl<'e, 'a> Draft<'e, 'a> {
    fn new(
        evidence: &'e Evidence<'a>,
        account: &'e Account,
        experiment: &dyn Fn(usize) -> Option<Experiment>,
    ) -> Self {
        let harm = |it: &Observed| it.sort.severity(evidence.language, it.case);
        let mut order = account.members.clone();
        order.sort_by_cached_key(|&at| {
            let it = &evidence.failures[at];
            let length = program_of(it.case).len();
            (!it.is_shrunk, length == 0, harm(it), length, &it.case.id)
        });
        let members: Vec<_> = order.iter().map(|&at| &evidence.failures[at]).collect();
        let (first, experiment) = (members[0].case, experiment(order[0]));
        let failure = experiment
            .as_ref()
            .map(|it| &it.failure)
            .or(first.failure.as_ref());
        // A crash after type checking means that the type checker let the program through.
        let frame = experiment.as_ref().and_then(|it| it.raised_at.as_ref());
        let was_accepted = frame.is_some_and(|it| it.is_past_type_checker());
        let leniency = (was_accepted && account.sort.is_of_ill_typed())
            .then(|| sort::of_leniency(evidence.language, first));
        let harms = members.iter().skip(usize::from(leniency.is_some()));
        let harms = harms.map(|it| harm(it)).chain(leniency);
        Self {
            evidence,
            account,
            verdict: experiment.as_ref().map_or(first.verdict, |it| it.verdict),
            stage: failure.map(|it| it.stage).unwrap_or_default(),
            bug: Bug {
                severity: harms.min().unwrap_or_default(),
                sure: true,
                cases: members.iter().map(|it| it.case.id.clone()).collect(),
                program: match &experiment {
                    Some(experiment) => experiment.failure.program.clone(),
                    None => program_of(first).into(),
                },
                experiment,
                ..Bug::default()
            },
            members,
        }
    }

    fn faults(&self) -> &'static Faults {
        Faults::of(self.evidence.language)
    }

    fn name_known(&mut self, known: &Known) {
        self.bug.id = format!("known: {}", known.title);
        self.bug.title.clone_from(&known.title);
        self.bug.rules = Vec::from_iter(known.rule.clone());
        let said = "The cases that were written for this fault fail.";
        self.bug.explanation = format!("{said} {}", known.advice).trim_end().into();
    }

    /// Sets the rules, and the premise if the cause lies in one.
    fn locate(&mut self, cause: Trait) {
        let is_settled = self.members[0].is_shrunk && self.account.sort.is_of_valid();
        let rivals = self.account.rivals.iter().filter(|_| !is_settled);
        let rivals = rivals.map(|&it| self.evidence.vocabulary.get(it));
        let Some((rule, part)) = cause.place().filter(|_| self.stage != Stage::Parse) else {
            return;
        };
        self.bug.rules.push(rule.into());
        for (rule, _) in rivals.filter_map(Trait::place) {
            if !self.bug.rules.iter().any(|it| it == rule) {
                self.bug.rules.push(rule.into());
            }
        }
        if self.account.sort >= Sort::Refusal && !part.is_empty() {
            self.bug.id = format!("{rule}.{part}");
            let catalogue = Catalogue::of(self.evidence.language);
            let is_premise = catalogue.is_ok_and(|it| it.premise(&self.bug.id).is_some());
            self.bug.premise = is_premise.then(|| self.bug.id.clone());
        }
    }

    /// A noun phrase for what a program with the trait has.
    fn subject(&self, cause: Trait) -> String {
        let construct = |rule| Faults::construct(self.evidence.language, rule).unwrap_or_default();
        match cause {
            Trait::Has(it) => it.in_brief(),
            Trait::Usage(it) => format!("a program in which {}", it.clause),
            Trait::Proves(premise, rule) => {
                let (inner, outer) = (rule.as_str(), premise.rule().as_str());
                format!("{} as a part of {}", construct(inner), construct(outer))
            }
            Trait::Uses(rule) => construct(rule).into(),
            Trait::StopsWith(rule) => format!("a run-time error in {}", construct(rule)),
            Trait::Stops => "a run-time error".into(),
            Trait::Blamed(premise) | Trait::Broken(premise) | Trait::BrokenWith(premise, _) => {
                Faults::phrase(self.evidence.language, premise)
            }
            Trait::WrittenFor(known) => self.faults().known[known].title.clone(),
        }
    }

    fn name_construct(&mut self, cause: Trait) {
        let Account { sort, counts, .. } = *self.account;
        let (subject, verdict, stage) = (self.subject(cause), self.verdict, self.stage);
        let (family, role, aspect) = match cause {
            Trait::Has(it) => (it.family(), it.role, it.aspect),
            _ => (subject.clone(), Role::Construct, ""),
        };
        let word = if sort == Sort::Refusal {
            "refusal"
        } else {
            "code"
        };
        self.bug.id = format!("{word}: {family}");
        self.locate(cause);
        // A construct that one case fails says less than that case does of itself.
        let is_vague =
            !counts.is_nearly_all() || (sort == Sort::WrongRun && self.members.len() == 1);
        let about =
            leftovers::abouts(&self.members).filter(|_| is_vague && self.members.len() == 1);
        // Then a tool's complaint ties it to other failures better than the construct does.
        if let Some(failure) = &self.members[0].case.failure
            && about.is_some()
            && sort == Sort::BadCode
        {
            self.bug.id = format!("code: {}", failure.cause);
        }
        self.bug.title = match (role, about) {
            (Role::Guarded(title), _) => title.into(),
            (Role::Misleading(title), _)
                if aspect == "scope" && self.bug.id.ends_with(".scope") =>
            {
                title.into()
            }
            (Role::Misleading(title), _) if aspect == "scope" && sort == Sort::WrongRun => {
                format!("{title}, in the generated code")
            }
            _ if matches!(cause, Trait::Stops | Trait::StopsWith(_)) && sort == Sort::WrongRun => {
                capitalised(&format!("{subject} does not stop the program as it should"))
            }
            (_, Some(about)) => title_of_case(about[0], sort, verdict, stage),
            _ => title_of_failure(&subject, verdict, stage),
        };
        let finding = match (role, self.members[0].is_shrunk) {
            (Role::Guarded(_), _) => "It must stop with a run-time error, and does not".into(),
            (_, true) => format!("Experiments trace the failure to {subject}"),
            (_, false) => format!("The verdicts point to {subject}"),
        };
        let phase = match sort {
            Sort::BadCode => " Look at the code that is generated for it.",
            Sort::WrongRun if self.evidence.language.grades_invalid_programs() => {
                " The fault is not in the type checker."
            }
            _ => "",
        };
        let extent = share(counts, "program");
        self.bug.explanation = format!(
            "This program is valid. {finding}: the compiler fails {extent} with that.{phase}"
        );
    }

    fn name_check(&mut self, cause: Trait) {
        let subject = self.subject(cause);
        self.bug.id = format!("leniency: {subject}");
        self.locate(cause);
        let title = |subject: &str| title_of_leniency(subject, self.bug.severity);
        let extent = match (self.bug.severity, self.account.counts.is_nearly_all()) {
            (Severity::CrashesOnInvalid, _) => {
                "It must be reported as a type error, and a crash does not count."
            }
            _ if matches!(cause, Trait::BrokenWith(..)) => "Other faults of the kind are caught.",
            (_, true) => "The check is missing, or has no effect.",
            (_, false) => "The check is there, but lets some programs through.",
        };
        let (title, extent) = match cause {
            Trait::Has(Ingredient {
                role: Role::PlaceOfFault(title),
                ..
            }) => {
                let extent = "The compiler misses a fault in this place, and catches it elsewhere.";
                (title.into(), extent.into())
            }
            Trait::BrokenWith(
                _,
                Ingredient {
                    role: Role::Misleading(title),
                    ..
                },
            ) => {
                let extent =
                    format!("The compiler catches {subject} elsewhere, but this mistake hides it.");
                (title.into(), extent)
            }
            Trait::BrokenWith(premise, kind) => {
                match self.faults().special_phrase(premise, kind.aspect) {
                    Some(special) => (title(special), extent.into()),
                    None => (format!("{} {kind}", title(&subject)), extent.into()),
                }
            }
            Trait::Usage(it) => {
                let subject = format!("an ill-typed program in which {}", it.clause);
                (title(&subject), extent.into())
            }
            _ => (title(&subject), extent.into()),
        };
        self.bug.title = title;
        self.bug.explanation = format!("This program is ill typed. {extent}{}", self.reach());
    }

    /// What became of the same fault in other places, if it is one of a judgement that they share.
    fn reach(&self) -> &'static str {
        let Ok(catalogue) = Catalogue::of(self.evidence.language) else {
            return "";
        };
        let is_shared = |number: &usize| {
            let place = self.evidence.vocabulary.get(*number).place();
            place.is_some_and(|(rule, _)| catalogue.is_contextual(rule))
        };
        let Observed {
            suspects, cleared, ..
        } = self.members[0];
        match (
            suspects.iter().filter(|it| is_shared(it)).count(),
            suspects.len(),
        ) {
            (0, _) if cleared.iter().any(is_shared) => {
                " The same fault is caught in other places, so the shared judgement works, and this rule does not use it rightly."
            }
            (shared, all) if shared == all => {
                " The same fault gets through wherever it stands, so look at the judgement that those places share."
            }
            _ => "",
        }
    }
}
