//! A failure, and what it takes for two to be alike.

use anyhow::Result;

use super::Asker;
use crate::engine::implementation::{Implementation, Judgement};
use crate::model::case::{Case, Expect, Header};
use crate::model::result::{Failure, Stage, Subject, Verdict};

/// A cause that is this long has probably been cut off.
const LONG_CAUSE_CHARS: usize = 100;

/// Words of a program that tell messages apart. Its other words are names, which change.
const KEYWORDS: [&str; 9] = [
    "for", "while", "return", "new", "var", "struct", "global", "length", "null",
];

/// Messages quote types, which change as a program shrinks.
const TYPES: [&str; 4] = ["int", "bool", "string", "void"];

/// A case, and how an implementation fails it.
#[derive(Clone)]
pub struct Failing {
    pub case: Case,
    pub verdict: Verdict,
    pub failure: Box<Failure>,
}

/// What failures have in common when they are likely to be one fault.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symptom {
    verdict: Verdict,
    stage: Stage,
    cause: String,
}

/// How a failure looks from outside.
pub(crate) struct Shown {
    verdict: Verdict,
    stage: Stage,
    /// The words of its message.
    said: Vec<String>,
    is_cut: bool,
    /// The words of its program, which the message may quote.
    names: Vec<String>,
}

impl Failing {
    /// `None` if the implementation passes the case, or is not asked it.
    pub fn of(implementation: &Implementation, case: Case) -> Result<Option<Self>> {
        Ok(Self::judged(implementation.judge(&case)?, case))
    }

    pub(crate) fn judged(judgement: Judgement, case: Case) -> Option<Self> {
        match judgement {
            Judgement::Failed(verdict, failure) => Some(Self {
                case,
                verdict,
                failure,
            }),
            Judgement::Pass | Judgement::Skipped(_) => None,
        }
    }

    /// A crash that the twin causes too has nothing to do with the broken premise.
    pub fn or_crash_on_twin(self, implementation: &Implementation) -> Result<Self> {
        let on_twin = self
            .twin_to_try()
            .map(|twin| Self::of(implementation, twin));
        let on_twin = on_twin.transpose()?.flatten();
        Ok(on_twin
            .filter(|it| it.has_message_of(&self))
            .unwrap_or(self))
    }

    /// The failure as one of a valid program, if it is the twin's or the twin shares it.
    pub(crate) fn on_valid_program(self, asker: &mut dyn Asker) -> Self {
        if self.failure.subject == Subject::Program {
            let on_twin = self.twin_to_try().and_then(|twin| asker.ask(twin));
            return on_twin
                .filter(|it| it.has_message_of(&self))
                .unwrap_or(self);
        }
        let Some(case) = self.case.twin().and_then(|twin| self.to_accept(twin)) else {
            return self;
        };
        let mut failure = self.failure;
        failure.subject = Subject::Program;
        failure.program = failure.twin.take().unwrap_or_default();
        Self {
            case,
            failure,
            ..self
        }
    }

    fn twin_to_try(&self) -> Option<Case> {
        let twin = self.case.twin();
        self.to_accept(twin.filter(|_| self.verdict == Verdict::CompilerCrash)?)
    }

    /// A case in which `program` only has to be accepted.
    pub(super) fn to_accept(&self, program: String) -> Option<Case> {
        Case::new(&self.case.id, Header::new(Expect::Accept), program).ok()
    }

    /// The premise that the implementation did not enforce, if that is its failure.
    pub fn missed_premise(&self) -> Option<&str> {
        let violates = self.case.header.violates.as_deref();
        violates.filter(|_| self.failure.subject == Subject::Program)
    }

    pub fn symptom(&self) -> Symptom {
        let (premise, shown) = (self.missed_premise().unwrap_or_default(), self.shown());
        Symptom {
            verdict: self.verdict,
            stage: self.failure.stage,
            cause: format!("{premise} {}", shown.gist(&shown).join(" ")),
        }
    }

    pub(crate) fn shown(&self) -> Shown {
        Shown::new(self.verdict, &self.failure, &self.case.program)
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.missed_premise() == other.missed_premise() && self.shown().is_like(&other.shown())
    }

    pub(crate) fn hit_limit(&self) -> bool {
        use Verdict::{FileSizeLimit, MemoryLimit, OutputLimit, ProcessLimit, Timeout};
        matches!(
            self.verdict,
            Timeout | OutputLimit | MemoryLimit | ProcessLimit | FileSizeLimit
        )
    }

    pub(crate) fn has_message_of(&self, other: &Self) -> bool {
        self.shown().has_message_of(&other.shown())
    }
}

impl Shown {
    pub fn new(verdict: Verdict, failure: &Failure, program: &str) -> Self {
        let flags = format!("{}: ", failure.flags.join(" "));
        let cause = failure.cause.strip_prefix(&flags).unwrap_or(&failure.cause);
        let parts: Vec<&str> = match verdict {
            // How an output is wrong changes with every edit.
            Verdict::WrongOutput | Verdict::WrongExitCode | Verdict::WronglyAccepted => Vec::new(),
            // Tools quote the names and types of the generated code.
            Verdict::BadGeneratedCode => cause.split(['\'', '`']).step_by(2).collect(),
            _ => vec![cause],
        };
        let said = parts.into_iter().flat_map(words);
        let said: Vec<_> = said
            .filter(|it| !TYPES.contains(it))
            .map(String::from)
            .collect();
        let names = words(program).filter(|it| !said.is_empty() && !KEYWORDS.contains(it));
        Self {
            // A wrong result may show in the output or in the exit code.
            verdict: match verdict {
                Verdict::WrongExitCode => Verdict::WrongOutput,
                verdict => verdict,
            },
            stage: failure.stage,
            is_cut: cause.chars().count() >= LONG_CAUSE_CHARS,
            names: names.map(String::from).collect(),
            said,
        }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        (self.verdict, self.stage) == (other.verdict, other.stage) && self.has_message_of(other)
    }

    fn has_message_of(&self, other: &Self) -> bool {
        let (own, others) = (self.gist(other), other.gist(self));
        if !self.is_cut && !other.is_cut {
            return own == others;
        }
        let whole_words = own.len().min(others.len()).saturating_sub(1);
        own[..whole_words] == others[..whole_words]
    }

    /// The words of the message that do not come from this program or from `other`'s.
    fn gist(&self, other: &Self) -> Vec<&str> {
        let said = self.said.iter();
        let own = said.filter(|it| !self.names.contains(*it) && !other.names.contains(*it));
        own.map(String::as_str).collect()
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    const SHORTEST_WORD: usize = 3;
    let words = text.split(|c: char| !c.is_ascii_alphabetic());
    words.filter(|word| word.len() >= SHORTEST_WORD)
}
